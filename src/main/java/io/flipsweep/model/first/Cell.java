package io.flipsweep.model.first;

import io.flipsweep.code.Code;
import io.flipsweep.math.Odds;
import io.flipsweep.math.Pmf;
import java.util.Arrays;

/**
 * A cell (y, ε01, ε11), and the law of the wrong bits in one of its checks (Appendix A).
 *
 * <p>A check with f errors holds i bits of class 01 and j of class 11 with probability Q(f, i, j) = P(f) · ψ01(i | f) ·
 * ψ11(j | f). Its side is the parity of f, and it ends unsatisfied when i + j is odd.
 */
public final class Cell {
    /** Receives one term of Q. */
    public interface Term {
        void accept(int f, int i, int j, double probability);
    }

    public final FirstIteration first;
    public final int falseFlips;
    public final int missedErrors;
    private final Code code;
    private final Pmf[] falseFlipLaws;
    private final Pmf[] missedLaws;

    public Cell(FirstIteration first, int falseFlips, int missedErrors) {
        this.first = first;
        this.falseFlips = falseFlips;
        this.missedErrors = missedErrors;
        code = first.code();
        int count = (int) Math.min(first.counters().errorsInCheck().length, 23 + 3L * code.t() * code.v() / code.r());
        falseFlipLaws = new Pmf[count];
        missedLaws = new Pmf[count];
        for (int f = 0; f < count; f++) {
            falseFlipLaws[f] = inCheck(BitClass.FALSE_FLIP, BitClass.UNTOUCHED, f & 1, code.w() - f);
            missedLaws[f] = inCheck(BitClass.MISSED, BitClass.CORRECTED, f & 1, f);
        }
    }

    /** ψ: a product of two binomial laws with a fixed total, which is Fisher's law but for the degenerate cases. */
    private Pmf inCheck(BitClass wrong, BitClass right, int side, int slots) {
        int bits = size(wrong) + size(right);
        int total = size(wrong);
        int forced;
        if (first.share(wrong, side) == 0 || first.share(right, side) == 0) {
            forced = first.share(wrong, side) == 0 ? 0 : slots;
        } else if (first.share(wrong) == 0 || first.share(right) == 0) {
            forced = first.share(wrong) == 0 ? total : total - (bits - slots);
        } else {
            double odds =
                    first.share(wrong, side) / first.share(wrong) * (first.share(right) / first.share(right, side));
            return Pmf.fisher(bits, slots, total, odds);
        }
        boolean possible = forced >= 0 && forced <= Math.min(slots, total) && total - forced <= bits - slots;
        return possible ? Pmf.point(forced) : Pmf.EMPTY;
    }

    /** L = ε01 + ε11. */
    public int wrongBits() {
        return falseFlips + missedErrors;
    }

    /** ε_ab. */
    public int size(BitClass kind) {
        return switch (kind) {
            case UNTOUCHED -> code.n() - code.t() - falseFlips;
            case FALSE_FLIP -> falseFlips;
            case CORRECTED -> code.t() - missedErrors;
            case MISSED -> missedErrors;
        };
    }

    public void forEachTerm(Term term) {
        for (int f = 0; f < missedLaws.length; f++) {
            for (int i = falseFlipLaws[f].from(); i <= falseFlipLaws[f].to(); i++) {
                double outer = first.counters().errorsInCheck()[f] * falseFlipLaws[f].at(i);
                for (int j = missedLaws[f].from(); j <= missedLaws[f].to() && outer > 0; j++) {
                    term.accept(f, i, j, outer * missedLaws[f].at(j));
                }
            }
        }
    }

    /** The expected slots of each class in a check, under Q. */
    public BitsPerCheck slots() {
        BitsPerCheck slots = new BitsPerCheck();
        double[] left = new double[6];
        double[] right = new double[6];
        for (int f = 0; f < missedLaws.length; f++) {
            moments(falseFlipLaws[f], code.w() - f, left);
            moments(missedLaws[f], f, right);
            double weight = first.counters().errorsInCheck()[f];
            for (int i = 0; i < 2; i++) {
                for (int j = 0; j < 2; j++) {
                    double[] group = slots.group(f & 1, i ^ j);
                    group[BitClass.UNTOUCHED.index()] += weight * left[4 + i] * right[j];
                    group[BitClass.FALSE_FLIP.index()] += weight * left[2 + i] * right[j];
                    group[BitClass.CORRECTED.index()] += weight * left[i] * right[4 + j];
                    group[BitClass.MISSED.index()] += weight * left[i] * right[2 + j];
                    group[BitsPerCheck.CHECKS] += weight * left[i] * right[j];
                }
            }
        }
        return slots;
    }

    /** For even and odd k: the mass, the mean of k, and the mean of slots − k. */
    private static void moments(Pmf law, int slots, double[] out) {
        Arrays.fill(out, 0);
        for (int k = law.from(); k <= law.to(); k++) {
            double term = law.at(k);
            out[k & 1] += term;
            out[2 + (k & 1)] += k * term;
            out[4 + (k & 1)] += (slots - k) * term;
        }
    }

    /** ρ_s and ρ_u of the step that adds the last column of a class. */
    public double[] lastStepOdds(BitClass kind) {
        return stepOdds(kind, falseFlips - (kind.error() ? 0 : 1), missedErrors - (kind.error() ? 1 : 0));
    }

    /** ρ_s and ρ_u of a step of class 01 or 11, aimed at this cell, when so many columns are added already. */
    public double[] stepOdds(BitClass kind, int addedFalseFlips, int addedMissed) {
        double[][] falseFlipFates = fates(falseFlipLaws, falseFlips, addedFalseFlips, !kind.error());
        double[][] missedFates = fates(missedLaws, missedErrors, addedMissed, kind.error());
        double[][] joint = new double[2][4];
        for (int f = 0; f < missedLaws.length; f++) {
            for (int a = 0; a < 4; a++) {
                for (int b = 0; b < 4; b++) {
                    joint[f & 1][a ^ b] +=
                            first.counters().errorsInCheck()[f] * falseFlipFates[f][a] * missedFates[f][b];
                }
            }
        }
        return new double[] {
            Odds.ratio(joint[0][3], joint[0][1], joint[0][2], joint[0][0]),
            Odds.ratio(joint[1][3], joint[1][1], joint[1][2], joint[1][0])
        };
    }

    /** For each f, the law of (parity of one class's added columns in the check) + 2·(the next column hits it). */
    private static double[][] fates(Pmf[] laws, int size, int added, boolean stepping) {
        int most = Arrays.stream(laws).mapToInt(Pmf::to).max().orElse(0);
        double[][] fates = new double[laws.length][4];
        double[] given = new double[4];
        for (int k = 0; k <= most; k++) {
            Arrays.fill(given, 0);
            Pmf present = Pmf.fisher(size, k, added, 1);
            for (int b = present.from(); b <= present.to(); b++) {
                double hit = stepping ? (double) (k - b) / (size - added) : 0;
                given[b & 1] += present.at(b) * (1 - hit);
                given[2 + (b & 1)] += present.at(b) * hit;
            }
            for (int f = 0; f < laws.length; f++) {
                for (int fate = 0; fate < 4; fate++) {
                    fates[f][fate] += laws[f].at(k) * given[fate];
                }
            }
        }
        return fates;
    }
}
