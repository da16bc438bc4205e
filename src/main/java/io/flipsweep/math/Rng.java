package io.flipsweep.math;

/**
 * The generator xoroshiro128++, with a stream for every (key, index).
 *
 * <p>Commons RNG has the same generator, and a test holds this one to it, but cannot reseed it without allocating, and
 * every trial starts a stream of its own.
 */
public final class Rng {
    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private long first;
    private long second;

    public Rng(long key, long index) {
        start(key, index);
    }

    /** Jumps to the start of a stream. */
    public void start(long key, long index) {
        first = derive(key, index);
        second = derive(first, key) | 1;
    }

    /** A key for one of many independent uses of a key; the SplitMix64 finaliser. */
    public static long derive(long key, long use) {
        long x = key + GOLDEN * (use + 1);
        x = (x ^ (x >>> 30)) * 0xbf58476d1ce4e5b9L;
        x = (x ^ (x >>> 27)) * 0x94d049bb133111ebL;
        return x ^ (x >>> 31);
    }

    public long nextLong() {
        long a = first;
        long b = second;
        long result = Long.rotateLeft(a + b, 17) + a;
        b ^= a;
        first = Long.rotateLeft(a, 49) ^ b ^ (b << 21);
        second = Long.rotateLeft(b, 28);
        return result;
    }

    /** Uniform on 0..bound-1, with a bias under 2^-32. */
    public int nextInt(int bound) {
        return (int) Math.multiplyHigh(nextLong() >>> 1, 2L * bound);
    }

    public double nextDouble() {
        return (nextLong() >>> 11) * 0x1p-53;
    }

    /** Brings so many of the first {@code size} values to the front, all choices alike. */
    public void choose(int[] values, int size, int count) {
        for (int k = 0; k < count; k++) {
            int other = k + nextInt(size - k);
            int value = values[other];
            values[other] = values[k];
            values[k] = value;
        }
    }

    /** A Poisson number, by inversion. It takes time in proportion to the mean. */
    public int nextPoisson(double mean) {
        if (mean > 100) {
            return nextPoisson(mean / 2) + nextPoisson(mean / 2);
        }
        double rest = nextDouble();
        if (rest < 1 - mean) {
            return 0;
        }
        int count = 0;
        for (double term = Math.exp(-mean); rest >= term && term > 0; term *= mean / ++count) {
            rest -= term;
        }
        return count;
    }

    /** An index drawn with the given probabilities, which add up to 1. */
    public int nextIndex(double[] probabilities) {
        double rest = nextDouble();
        int last = 0;
        for (int i = 0; i < probabilities.length && rest >= 0; i++) {
            if (probabilities[i] > 0) {
                last = i;
                rest -= probabilities[i];
            }
        }
        return last;
    }
}
