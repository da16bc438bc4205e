package io.flipsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.flipsweep.cli.Processes;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;

class CompiledKernelsTest {
    /** The flags make the JIT compile a kernel before the library's methods have profiles, which a busy JVM does by chance. */
    @Test
    void aKernelThatIsCompiledEarlyPutsNoVectorOnTheHeap() throws Exception {
        assumeTrue(Kernels.obstacle().isEmpty(), "this machine runs the scalar kernels");
        assertThat(Processes.run(Processes.withTestClasses(
                                "-Xbatch", "-XX:ProfileMaturityPercentage=100", Probe.class.getName()))
                        .succeeded()
                        .lines())
                .containsExactly(
                        "atLeast 0",
                        "tiny 0",
                        "parity 0",
                        "funnel 0",
                        "multiply 0",
                        "multiplyPacked 0",
                        "addWeighted 0");
    }

    /** Prints the bytes that one call of each kernel allocates once it is compiled. */
    static final class Probe {
        private Probe() {}

        public static void main(String[] args) {
            BitKernels bits = Kernels.BEST.bits();
            byte[] source = new byte[1024];
            byte[] out = new byte[1024];
            int[] offsets = new int[72];
            double[] numbers = new double[1024];
            print("atLeast", () -> bits.atLeast(source, offsets, 0, 72, 1, 64, source, 0, out, 0));
            print("tiny", () -> bits.atLeast(source, offsets, 0, 20, 1, 64, source, 0, out, 0));
            print("parity", () -> bits.parity(source, offsets, 0, 72, 1, 320, out, 0));
            print("funnel", () -> bits.funnel(source, 1, 100, out, 0));
            DoubleKernels doubles = Kernels.BEST.doubles();
            print("multiply", () -> doubles.multiply(numbers, 0, 16, numbers, 0, 16, 16, numbers, 512, 16));
            print("multiplyPacked", () -> doubles.multiplyPacked(numbers, 0, numbers, 0, 16, 16, numbers, 512));
            print("addWeighted", () -> doubles.addWeighted(numbers, numbers, 0, 16, numbers, 512, 16));
        }

        private static void print(String name, Runnable kernel) {
            com.sun.management.ThreadMXBean thread =
                    (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
            long bytes = 1;
            for (int round = 0; round < 100 && bytes > 0; round++) {
                long before = thread.getCurrentThreadAllocatedBytes();
                for (int call = 0; call < 1000; call++) {
                    kernel.run();
                }
                bytes = (thread.getCurrentThreadAllocatedBytes() - before) / 1000;
            }
            System.out.println(name + " " + bytes);
        }
    }
}
