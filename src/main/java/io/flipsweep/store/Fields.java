package io.flipsweep.store;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One row, by column name. A column that was never set is null. */
public final class Fields {
    private final Map<String, Object> values = new LinkedHashMap<>();

    public Fields set(String name, @Nullable Object value) {
        if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            values.remove(name);
        } else {
            values.put(name, value);
        }
        return this;
    }

    public Fields copy() {
        Fields copy = new Fields();
        copy.values.putAll(values);
        return copy;
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    /** The value, or NaN. */
    public double real(String name) {
        return values.get(name) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** The value, or 0. */
    public long count(String name) {
        return values.get(name) instanceof Number number ? number.longValue() : 0;
    }

    /** The value, or 0. */
    public int integer(String name) {
        return (int) count(name);
    }

    /** The value, or "". */
    public String text(String name) {
        return String.valueOf(values.getOrDefault(name, ""));
    }

    public boolean flag(String name) {
        return values.get(name) instanceof Boolean flag && flag;
    }

    public String runId() {
        return text("run_id");
    }

    /** {@code run_id} and the table's columns, in order, with null for the ones not set. */
    public Map<String, @Nullable Object> columnsOf(Table table) {
        Map<String, @Nullable Object> columns = new LinkedHashMap<>();
        columns.put("run_id", runId());
        table.columns().forEach(name -> columns.put(name, values.get(name)));
        return columns;
    }
}
