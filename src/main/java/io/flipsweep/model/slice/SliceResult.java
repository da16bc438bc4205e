package io.flipsweep.model.slice;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.Serializable;
import java.util.List;

/**
 * What the sweep of one slice yields. Rows are laid out by {@link CostRow}, and all masses are shares of the whole
 * probability.
 *
 * @param tiles one row for each tile, in the order of their keys
 * @param cells one row for each cell, or with {@code --detail} for each tile of each cell
 * @param weights the mass of each z0 + z1
 */
public record SliceResult(Totals totals, List<double[]> tiles, List<double[]> cells, double[] weights) {
    /**
     * The sums that the driver needs.
     *
     * @param y the first y of the bucket
     * @param solved the mass with no wrong bit after the first iteration
     * @param lost the mass that fails whatever th2 is: a zero syndrome with wrong bits, or an impossible step
     * @param lostBits the wrong bits that it leaves
     * @param bound the failure mass if this slice chose its own th2, which is a lower bound on its share of the DFR
     * @param costs the sum of the tiles' rows
     */
    public record Totals(
            @JsonProperty("y") int y,
            @JsonProperty("th1") int th1,
            @JsonProperty("solved") double solved,
            @JsonProperty("dropped") double dropped,
            @JsonProperty("lost") double lost,
            @JsonProperty("lostBits") double lostBits,
            @JsonProperty("bound") double bound,
            @JsonProperty("costs") double[] costs)
            implements Serializable {}
}
