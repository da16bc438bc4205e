package io.flipsweep.policy;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.math.Pmf;
import io.flipsweep.threshold.TableFile;
import io.flipsweep.threshold.ThresholdTable;
import io.flipsweep.threshold.Thresholds;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** th1(y), then th2(z0, z1) from a table. Later iterations look th2 up again, at their own (z0, z1). */
public record TablePolicy(String name, String identity, ThresholdTable table) implements ThresholdPolicy {
    private static final int LEAST_WEIGHTS = 8;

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

    /** A table is known by its syndrome weights, if it has enough to tell. */
    @Override
    public Optional<String> misfit(CodeChoice code) {
        List<ThresholdTable.First> firsts = table.firsts();
        if (firsts.size() < LEAST_WEIGHTS || !code.isRegular()) {
            return Optional.empty();
        }
        Pmf errors = Pmf.fisher(code.n(), code.regular().w(), code.t(), 1);
        double mean = code.r()
                * IntStream.rangeClosed(errors.from(), errors.to())
                        .filter(count -> count % 2 == 1)
                        .mapToDouble(errors::at)
                        .sum();
        int least = firsts.get(0).y();
        int most = firsts.get(firsts.size() - 1).y();
        return mean >= least && mean <= most
                ? Optional.empty()
                : Optional.of(name + " was made for another code: it covers y = " + least + ".." + most
                        + ", and this code's syndromes lie outside that");
    }

    @Override
    public boolean tellsChecksApart() {
        return true;
    }
}
