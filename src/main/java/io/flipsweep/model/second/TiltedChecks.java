package io.flipsweep.model.second;

import io.flipsweep.math.Odds;
import io.flipsweep.math.Pmf;
import io.flipsweep.model.first.BitsPerCheck;
import io.flipsweep.model.first.Cell;
import java.util.Arrays;

/**
 * The law of a check given (z0, z1), by a tilt: Q·γ^(i + j), scaled so that the four groups (side, parity of i + j)
 * hold r − y − z0, z0, y − z1 and z1 checks, with γ such that the checks hold v·L wrong bits in all.
 */
final class TiltedChecks {
    private double[][][] sums = new double[0][][];
    private final double[][] masses = new double[2][0];
    private final double[][] tilted = new double[2][0];
    private final double[] sizes = new double[4];
    private int satisfied;
    private int unsatisfied;
    private double edges;

    void open(Cell cell) {
        int w = cell.first.code().w();
        int count = Math.min(w, cell.wrongBits()) + 1;
        double[][][] bySum = new double[2][count][BitsPerCheck.CHECKS + 1];
        cell.forEachTerm((f, i, j, probability) -> BitsPerCheck.addTerm(bySum[f & 1][i + j], w, f, i, j, probability));
        sums = bySum;
        for (int side = 0; side < 2; side++) {
            masses[side] = Arrays.stream(bySum[side])
                    .mapToDouble(sum -> sum[BitsPerCheck.CHECKS])
                    .toArray();
            tilted[side] = new double[count];
        }
        satisfied = cell.first.checks(0);
        unsatisfied = cell.first.checks(1);
        edges = (double) cell.first.code().v() * cell.wrongBits();
    }

    void condition(double z0, double z1, BitsPerCheck slots) {
        sizes[0] = Math.max(0, satisfied - z0);
        sizes[1] = z0;
        sizes[2] = Math.max(0, unsatisfied - z1);
        sizes[3] = z1;
        tilt(Odds.logTilt(logTilt -> tilt(logTilt) - edges));
        slots.clear();
        for (int side = 0; side < 2; side++) {
            for (int k = 0; k < masses[side].length; k++) {
                if (masses[side][k] > Pmf.TINY) {
                    slots.add(side, k & 1, sums[side][k], tilted[side][k] / masses[side][k]);
                }
            }
        }
    }

    /** Tilts the four groups, and returns the wrong bits that they hold. */
    private double tilt(double logTilt) {
        double gamma = Math.exp(logTilt);
        double held = 0;
        for (int group = 0; group < 4; group++) {
            held += Odds.tilt(masses[group / 2], group & 1, gamma, sizes[group], tilted[group / 2]);
        }
        return held;
    }
}
