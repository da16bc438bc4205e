package io.flipsweep.threshold;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.flipsweep.text.Hashes;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A decoder's thresholds: th1 by y, and th2 by tile. A y or a state that the table lacks takes the threshold of the
 * nearest one that it has, so every input has a threshold.
 */
public final class ThresholdTable implements Thresholds {
    private static final long serialVersionUID = 1L;

    /** th1 of one syndrome weight. */
    public record First(
            @JsonProperty("y") int y, @JsonProperty("th1") int th1) implements Serializable {}

    /** th2 of one tile, for the syndrome weights from y on. y is 0 in a table whose th2 does not depend on it. */
    public record Second(
            @JsonProperty("y") int y,
            @JsonProperty("z0") int z0,
            @JsonProperty("z1") int z1,
            @JsonProperty("parity") int parity,
            @JsonProperty("th2") int th2)
            implements Serializable {}

    private final Tiling tiling;
    private final List<First> firsts;
    private final List<Second> seconds;
    private final int leastY;
    private final int[] th1ByY;
    private final int[] layerStarts;
    private final TileGrid[] layers;

    /** Both lists must have an entry. */
    public ThresholdTable(Tiling tiling, List<First> firsts, List<Second> seconds) {
        this.tiling = tiling;
        this.firsts = firsts.stream().sorted(Comparator.comparingInt(First::y)).toList();
        this.seconds = seconds.stream()
                .sorted(Comparator.comparingInt(Second::y)
                        .thenComparingLong(tile -> Tiling.tileKey(tile.z0(), tile.z1(), tile.parity())))
                .toList();
        leastY = this.firsts.get(0).y();
        th1ByY = new int[this.firsts.get(firsts.size() - 1).y() - leastY + 1];
        for (int y = leastY, nearest = 0; y < leastY + th1ByY.length; y++) {
            if (nearest + 1 < firsts.size()
                    && this.firsts.get(nearest + 1).y() - y
                            < y - this.firsts.get(nearest).y()) {
                nearest++;
            }
            th1ByY[y - leastY] = this.firsts.get(nearest).th1();
        }
        Map<Integer, List<Second>> byLayer =
                this.seconds.stream().collect(Collectors.groupingBy(Second::y, TreeMap::new, Collectors.toList()));
        layerStarts = byLayer.keySet().stream().mapToInt(Integer::intValue).toArray();
        layers = byLayer.values().stream()
                .map(tiles -> TileGrid.of(tiling, tiles))
                .toArray(TileGrid[]::new);
    }

    /** A table from a sweep's entries. Where there is nothing to decode, and so no entry, it holds the majority. */
    public static ThresholdTable orMajority(int v, Tiling tiling, List<First> firsts, List<Second> seconds) {
        int majority = majority(v);
        return new ThresholdTable(
                tiling,
                firsts.isEmpty() ? List.of(new First(0, majority)) : firsts,
                seconds.isEmpty() ? List.of(new Second(0, 0, 0, 0, majority)) : seconds);
    }

    /** ceil((v + 1) / 2). */
    public static int majority(int v) {
        return v / 2 + 1;
    }

    /** The same with every th2 moved into a range. */
    public ThresholdTable within(int least, int most) {
        return new ThresholdTable(
                tiling,
                firsts,
                seconds.stream()
                        .map(tile -> new Second(
                                tile.y(),
                                tile.z0(),
                                tile.z1(),
                                tile.parity(),
                                Math.max(least, Math.min(most, tile.th2()))))
                        .toList());
    }

    public Tiling tiling() {
        return tiling;
    }

    public List<First> firsts() {
        return firsts;
    }

    public List<Second> seconds() {
        return seconds;
    }

    public List<TileGrid> layers() {
        return List.of(layers);
    }

    @Override
    public int first(int y) {
        return th1ByY[Math.max(0, Math.min(th1ByY.length - 1, y - leastY))];
    }

    @Override
    public int second(int y, int z0, int z1) {
        return ofTile(y, z0, z1, (z0 + z1) & 1);
    }

    /** th2 of the tile that holds z0 and z1 and has the given parity. */
    public int ofTile(int y, int z0, int z1, int parity) {
        return layers[layer(y)].at(parity, tiling.index(z0), tiling.index(z1));
    }

    @Override
    public boolean secondIgnoresState() {
        return seconds.size() == 1;
    }

    @Override
    public int layer(int y) {
        int found = layers.length == 1 ? 0 : Arrays.binarySearch(layerStarts, y);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    /** A text that is equal for two tables only if they are. Run ids depend on every character of it. */
    public String fingerprint() {
        List<String> th1 = firsts.stream()
                .map(row -> "First[y=" + row.y() + ", th1=" + row.th1() + "]")
                .toList();
        List<String> th2 = seconds.stream()
                .map(row -> "Second[y=" + row.y() + ", z0=" + row.z0() + ", z1=" + row.z1() + ", parity=" + row.parity()
                        + ", th2=" + row.th2() + "]")
                .toList();
        return Hashes.of("Tiling[bits=" + tiling.bits() + "] " + th1 + " " + th2);
    }
}
