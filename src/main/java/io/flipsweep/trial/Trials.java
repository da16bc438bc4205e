package io.flipsweep.trial;

import io.flipsweep.decoder.Decoder;
import io.flipsweep.simd.BitKernels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Runs ranges of the trials of one simulation. An instance keeps buffers, and belongs to one thread. */
public final class Trials {

    private final TrialSpec spec;
    private final BitKernels kernels;
    private final TrialRunner runner;
    private final Decoder decoder;

    public Trials(TrialSpec spec, BitKernels kernels) {
        this.spec = spec;
        this.kernels = kernels;
        runner = TrialRunner.of(spec, kernels);
        decoder = runner.decoder();
    }

    /** Counts the trials from..to − 1, and stops right after the one that brings the failures to the limit. */
    public Tally run(long from, long to, long failureLimit) {
        Counts counts = new Counts();
        for (long trial = from; trial < to && counts.failures < failureLimit; trial++) {
            int lane = (int) trial & (decoder.lanes() - 1);
            if (lane == 0 || trial == from) {
                runner.decode(trial / decoder.lanes());
            }
            counts.add(trial, lane);
        }
        return counts.tally();
    }

    /** Runs one trial again, pass by pass. */
    public List<Trace.Step> replay(long trial) {
        TrialRunner again = TrialRunner.of(spec, kernels);
        return Trace.of(again.decoder(), (int) (trial % decoder.lanes()), () -> again.decode(trial / decoder.lanes()));
    }

    private final class Counts {
        final long[] byY = new long[3 * (spec.code().r() + 1)];
        final long[] byWeight = new long[spec.code().r() + 1];
        final long[] byIterations = new long[2 * (spec.iterations() + 1)];
        final long[] byOverlap = new long[2 * spec.overlaps().length];
        final Map<Integer, Tally.Weighted> weighted = new TreeMap<>();
        final List<Tally.Failure> first = new ArrayList<>();
        long trials;
        long failures;
        long wrongBits;
        double wrongSquares;

        void add(long trial, int lane) {
            int y = decoder.y(lane);
            int wrong = decoder.wrongBits(lane);
            int iterations = decoder.iterations(lane);
            trials++;
            byY[3 * y]++;
            byWeight[decoder.weightAfterFirst(lane)]++;
            byIterations[2 * iterations]++;
            if (spec.planted()) {
                addPlanted(wrong);
            }
            if (wrong > 0) {
                failures++;
                wrongBits += wrong;
                wrongSquares += (double) wrong * wrong;
                byY[3 * y + 1]++;
                byY[3 * y + 2] += wrong;
                byIterations[2 * iterations + 1]++;
                if (first.size() < Tally.RECORDED_FAILURES) {
                    first.add(new Tally.Failure(trial, y, iterations, wrong));
                }
            }
        }

        private void addPlanted(int wrong) {
            byOverlap[2 * runner.overlap()]++;
            if (wrong > 0) {
                byOverlap[2 * runner.overlap() + 1]++;
                weighted.merge(runner.overlap(), Tally.Weighted.of(runner.weight(), wrong), Tally.Weighted::merge);
            }
        }

        Tally tally() {
            return new Tally(
                    trials,
                    failures,
                    wrongBits,
                    wrongSquares,
                    sparse(byY, 3, at -> new Tally.Outcomes(byY[at], byY[at + 1], byY[at + 2])),
                    sparse(byIterations, 2, at -> new Tally.Rate(byIterations[at], byIterations[at + 1])),
                    sparse(byWeight, 1, at -> new Tally.Count(byWeight[at])),
                    sparse(byOverlap, 2, at -> new Tally.Rate(byOverlap[at], byOverlap[at + 1])),
                    weighted,
                    first);
        }

        private static <T> Map<Integer, T> sparse(long[] dense, int width, IntFunction<T> row) {
            Map<Integer, T> rows = new TreeMap<>();
            for (int at = 0; at < dense.length; at += width) {
                if (dense[at] > 0) {
                    rows.put(at / width, row.apply(at));
                }
            }
            return rows;
        }
    }
}
