package io.flipsweep.rare.ladder;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The ladders of one cause, whose sums add up. */
public record CauseSum(List<Findings> ladders) {
    public String name() {
        return ladders.get(0).ladder().cause();
    }

    public Sum sum() {
        return ladders.stream().map(Findings::sum).reduce(Sum.ZERO, Sum::plus);
    }

    /** The ladder with the largest sum. */
    public Findings heaviest() {
        return Collections.max(
                ladders, Comparator.comparingDouble(ladder -> ladder.sum().value()));
    }

    double promise() {
        return ladders.stream().mapToDouble(Findings::promise).sum();
    }

    /** The replicas' failures, each with what its replica adds to the sum, the weightiest first. */
    public List<Map.Entry<Witness, Double>> witnesses() {
        List<Map.Entry<Witness, Double>> all = new ArrayList<>();
        for (Findings ladder : ladders) {
            for (int i = 0; i < ladder.replicas().size(); i++) {
                Witness witness = ladder.replicas().get(i).witness();
                if (witness != null) {
                    all.add(Map.entry(witness, ladder.contribution(i)));
                }
            }
        }
        all.sort(Map.Entry.<Witness, Double>comparingByValue().reversed());
        return all;
    }

    /** The weighted median of a figure of the failures, if there are any. */
    public @Nullable Integer typical(ToIntFunction<Witness> figure) {
        List<Map.Entry<Witness, Double>> all = new ArrayList<>(witnesses());
        all.sort(Comparator.comparingInt(entry -> figure.applyAsInt(entry.getKey())));
        double rest = all.stream().mapToDouble(Map.Entry::getValue).sum() / 2;
        for (Map.Entry<Witness, Double> entry : all) {
            rest -= entry.getValue();
            if (rest <= 0) {
                return figure.applyAsInt(entry.getKey());
            }
        }
        return null;
    }
}
