package io.flipsweep.ensemble;

/**
 * Keeps a key if one pass at a given threshold corrects any t̄ wrong bits for certain. With at most t̄ of them, a right
 * bit's counter is at most μ(t̄) and a wrong bit's at least v − μ(t̄ − 1). Unlike {@link LedaFilter}, it lets all kept
 * keys share the threshold.
 *
 * @param wrongBits t̄
 */
public record CorrectingFilter(int wrongBits, int threshold) implements KeyFilter {
    @Override
    public String name() {
        return "corrects:" + wrongBits + "," + threshold;
    }

    @Override
    public int excess(Overlaps overlaps, int v) {
        return Math.max(0, overlaps.largestSum(wrongBits) - threshold + 1)
                + Math.max(0, overlaps.largestSum(wrongBits - 1) + threshold - v);
    }

    @Override
    public Ceilings limits(int v) {
        return new Ceilings(wrongBits, threshold, Math.max(0, v - threshold + 1), Ceilings.NONE);
    }
}
