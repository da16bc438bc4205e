package io.flipsweep.ensemble;

/**
 * LEDAcrypt's filter, which keeps a key if μ(t̄) + μ(t̄ − 1) &lt; v. With at most t̄ wrong bits, a right bit's counter is
 * at most μ(t̄) and a wrong bit's at least v − μ(t̄ − 1), so the threshold μ(t̄) + 1 then corrects them for certain.
 *
 * @param wrongBits t̄
 */
public record LedaFilter(int wrongBits) implements KeyFilter {
    @Override
    public String name() {
        return "leda:" + wrongBits;
    }

    @Override
    public int excess(Overlaps overlaps, int v) {
        return Math.max(0, overlaps.largestSum(wrongBits) + overlaps.largestSum(wrongBits - 1) - v + 1);
    }

    @Override
    public Ceilings limits(int v) {
        return new Ceilings(wrongBits, Ceilings.NONE, Ceilings.NONE, v);
    }
}
