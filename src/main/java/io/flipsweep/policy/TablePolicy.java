package io.flipsweep.policy;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.threshold.TableFile;
import io.flipsweep.threshold.ThresholdTable;
import io.flipsweep.threshold.Thresholds;

/** th1(y), then th2(z0, z1) from a table. Later iterations look th2 up again, at their own (z0, z1). */
public record TablePolicy(String name, String identity, ThresholdTable table) implements ThresholdPolicy {
    static TablePolicy read(String file, CodeChoice code) {
        ThresholdTable table = TableFile.read(file, code.v());
        return new TablePolicy("table:" + file, "table:" + table.fingerprint(), table);
    }

    @Override
    public int threshold(int iteration, int v, int y, int z0, int z1) {
        return iteration == 1 ? table.first(y) : table.second(y, z0, z1);
    }

    @Override
    public Thresholds firstTwo(int v) {
        return table;
    }
}
