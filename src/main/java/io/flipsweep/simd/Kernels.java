package io.flipsweep.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A set of kernels.
 *
 * @param name {@code vector} or {@code scalar}
 */
public record Kernels(String name, DoubleKernels doubles, BitKernels bits) {
    public static final Kernels SCALAR = new Kernels("scalar", new ScalarDoubleKernels(), new ScalarBitKernels());

    private static final @Nullable String OBSTACLE = findObstacle();

    /** The fastest kernels that this JVM can run. */
    public static final Kernels BEST = OBSTACLE == null ? loadVector() : SCALAR;

    /** Why this JVM runs the scalar kernels, if it does. */
    public static Optional<String> obstacle() {
        return Optional.ofNullable(OBSTACLE);
    }

    private static @Nullable String findObstacle() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return "the module jdk.incubator.vector is missing (start Java with --add-modules=jdk.incubator.vector)";
        }
        try {
            // Without the instruction, the Vector API computes each multiply-add with BigDecimal.
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            Predicate<String> on =
                    option -> Boolean.parseBoolean(vm.getVMOption(option).getValue());
            // Only the optimising compiler turns vectors into instructions.
            if (!on.test("UseCompiler")
                    || (on.test("TieredCompilation")
                            && Integer.parseInt(
                                            vm.getVMOption("TieredStopAtLevel").getValue())
                                    < 4)) {
                return "Java's optimising compiler is off (remove -Xint or -XX:TieredStopAtLevel)";
            }
            return on.test("UseFMA") ? null : "this processor has no fused multiply-add";
        } catch (IllegalArgumentException e) {
            return "this JVM is not HotSpot";
        }
    }

    private static Kernels loadVector() {
        return new Kernels(
                "vector", load("VectorDoubleKernels", DoubleKernels.class), load("VectorBitKernels", BitKernels.class));
    }

    private static <T> T load(String name, Class<T> type) {
        try {
            return Class.forName(Kernels.class.getPackageName() + "." + name)
                    .asSubclass(type)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the jar lacks " + name, e);
        }
    }
}
