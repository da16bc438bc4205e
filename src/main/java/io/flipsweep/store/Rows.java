package io.flipsweep.store;

import io.flipsweep.result.ColumnName;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A record as a row: its components, in snake_case and in their order, with nested records flattened. It uses
 * reflection and not Spark's encoders, since a stored run must print without starting Spark. A number that is not
 * finite is stored as null, and null is read back as NaN.
 */
public final class Rows {
    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            RecordComponent[] components = type.getRecordComponents();
            Class<?>[] types =
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
            try {
                return new Shape(
                        List.of(components),
                        Arrays.stream(components).map(Rows::name).toList(),
                        type.getConstructor(types));
            } catch (NoSuchMethodException e) {
                throw new IllegalArgumentException(type + " is not a public record", e);
            }
        }
    };

    private record Shape(List<RecordComponent> components, List<String> names, Constructor<?> constructor) {}

    private Rows() {}

    private static String name(RecordComponent component) {
        ColumnName given = component.getAnnotation(ColumnName.class);
        return given != null
                ? given.value()
                : component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
    }

    /** The columns of a record, with their Java types. */
    static Map<String, Class<?>> columns(Class<?> type) {
        Map<String, Class<?>> columns = new LinkedHashMap<>();
        for (RecordComponent component : SHAPES.get(type).components()) {
            Class<?> inner = component.getType();
            (inner.isRecord() ? columns(inner) : Map.<String, Class<?>>of(name(component), inner))
                    .forEach((name, kind) -> {
                        if (columns.put(name, kind) != null) {
                            throw new IllegalArgumentException(type + " has two columns named " + name);
                        }
                    });
        }
        return columns;
    }

    /** The values by column, as {@code --json} prints them. */
    public static Map<String, @Nullable Object> values(Object row) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        Shape shape = SHAPES.get(row.getClass());
        for (int i = 0; i < shape.names().size(); i++) {
            Object value;
            try {
                value = shape.components().get(i).getAccessor().invoke(row);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("cannot read " + shape.names().get(i), e);
            }
            if (value instanceof Record) {
                values.putAll(values(value));
            } else {
                values.put(
                        shape.names().get(i),
                        value instanceof Double number && !Double.isFinite(number) ? null : value);
            }
        }
        return values;
    }

    /** The record with the given values. A column that is missing, as in an older release's file, is null. */
    static <T> T build(Class<T> type, Map<String, Object> values) {
        Shape shape = SHAPES.get(type);
        @Nullable Object[] arguments = new Object[shape.names().size()];
        for (int i = 0; i < arguments.length; i++) {
            Class<?> inner = shape.components().get(i).getType();
            Object value = inner.isRecord()
                    ? build(inner, values)
                    : values.get(shape.names().get(i));
            if (value == null && inner == double.class) {
                value = Double.NaN;
            } else if (value == null && inner.isPrimitive()) {
                throw new IllegalStateException("a stored row of the run " + values.get("run_id") + " lacks "
                        + shape.names().get(i));
            } else if (inner == Instant.class && value instanceof Long micros) {
                value = Instant.EPOCH.plusNanos(1000 * micros);
            }
            arguments[i] = value;
        }
        try {
            return type.cast(shape.constructor().newInstance(arguments));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot make a " + type, e);
        }
    }
}
