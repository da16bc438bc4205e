package io.flipsweep.rare.regular;

import io.flipsweep.code.Code;
import io.flipsweep.math.Extremes;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.FirstIteration;
import io.flipsweep.model.plan.Planner;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A range of syndrome weights with one th1.
 *
 * @param probability Pr(y is in the range)
 * @param byY the first iteration of each y from {@code from} on, in steps of 2
 * @param centre the index in byY of the most likely y
 */
public record WeightBand(int from, int to, double probability, List<FirstIteration> byY, int centre)
        implements Serializable {
    /** Both ends must be weights that can occur. */
    public static WeightBand of(Planner planner, int from, int to, int th1) {
        List<FirstIteration> byY = IntStream.iterate(from, y -> y <= to, y -> y + 2)
                .mapToObj(y -> planner.firstIteration(y, th1))
                .toList();
        int centre =
                Extremes.greatest(0, byY.size() - 1, i -> planner.syndrome().at(from + 2 * i));
        return new WeightBand(from, to, planner.syndrome().sum(from, to), byY, centre);
    }

    public Code code() {
        return byY.get(0).code();
    }

    public int th1() {
        return byY.get(0).th1();
    }

    FirstIteration at(int y) {
        return byY.get((y - from) / 2);
    }

    /** μ(y): the mean number of false flips. */
    double falseFlips(int y) {
        return (code().n() - code().t()) * at(y).share(BitClass.FALSE_FLIP);
    }

    int distance(int y) {
        return Math.max(0, Math.max(from - y, y - to));
    }
}
