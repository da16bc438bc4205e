package io.flipsweep.math;

/** Sums and cuts the tails of an array of masses, term by term. All ranges include both ends. */
public final class Tails {
    private Tails() {}

    public static double sum(double[] masses, int from, int to) {
        double sum = 0;
        for (int i = from; i <= to; i++) {
            sum += masses[i];
        }
        return sum;
    }

    /** The first index that is left when at most {@code limit} is cut from below; to + 1 if none is. */
    public static int low(double[] masses, int from, int to, double limit) {
        int i = from;
        double cut = 0;
        while (i <= to && (cut += masses[i]) <= limit) {
            i++;
        }
        return i;
    }

    /** The last index that is left when at most {@code limit} is cut from above; from − 1 if none is. */
    public static int high(double[] masses, int from, int to, double limit) {
        int i = to;
        double cut = 0;
        while (i >= from && (cut += masses[i]) <= limit) {
            i--;
        }
        return i;
    }

    /** Scales the masses to add up to 1, unless they are all zero, and returns their former sum. */
    public static double normalize(double[] masses) {
        double sum = sum(masses, 0, masses.length - 1);
        if (sum > 0) {
            for (int i = 0; i < masses.length; i++) {
                masses[i] /= sum;
            }
        }
        return sum;
    }
}
