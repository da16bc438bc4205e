package io.flipsweep.ensemble;

/** Rejects a key in which two columns share {@code limit} rows or more (Vasseur's thesis, Algorithm 15.3). */
public record OverlapFilter(int limit) implements KeyFilter {
    @Override
    public String name() {
        return "overlap:" + limit;
    }

    @Override
    public int excess(Overlaps overlaps, int v) {
        return Math.max(0, Math.max(overlaps.largest(true), overlaps.largest(false)) - limit + 1);
    }

    @Override
    public Ceilings limits(int v) {
        return new Ceilings(1, limit, Ceilings.NONE, Ceilings.NONE);
    }
}
