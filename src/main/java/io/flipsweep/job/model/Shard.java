package io.flipsweep.job.model;

import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Plan;
import io.flipsweep.model.slice.RowCodec;
import io.flipsweep.model.slice.TileSum;
import io.flipsweep.store.Location;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Some of the tiles of one run, which one task adds up: the sections from..to − 1 of every part. */
record Shard(String runId, Plan.Pruning pruning, List<StoredSlice> parts, int from, int to) implements Serializable {
    private static final long BYTES = 8 << 20;

    /** Receives the tiles of one section of one bucket, which is named by its first y. */
    interface Tiles {
        void accept(int section, int y, List<double[]> rows);
    }

    static List<Shard> of(String runId, FinishedSweep swept) {
        long bytes = new Shard(runId, swept.plan().pruning(), swept.parts(), 0, StoredSlice.SHARDS).bytes();
        int count = (int) Math.min(StoredSlice.SHARDS, Long.highestOneBit(1 + bytes / BYTES));
        int width = StoredSlice.SHARDS / count;
        return IntStream.range(0, count)
                .mapToObj(i -> new Shard(runId, swept.plan().pruning(), swept.parts(), i * width, (i + 1) * width))
                .toList();
    }

    ModelSpec spec() {
        return pruning.spec();
    }

    long bytes() {
        return parts.stream().mapToLong(part -> part.bytes(from, to)).sum();
    }

    boolean holds(int z0) {
        return StoredSlice.shard(z0) >= from && StoredSlice.shard(z0) < to;
    }

    /** Goes through the buckets in order. No sum depends on how the sweep was cut into tasks. */
    void read(Location location, Tiles tiles) {
        RowCodec codec = RowCodec.of(pruning);
        TileSum sum = new TileSum(codec);
        Map<Integer, List<StoredSlice>> buckets = parts.stream()
                .collect(Collectors.groupingBy(part -> part.totals().y(), TreeMap::new, Collectors.toList()));
        try (Location.Reader reader = location.new Reader()) {
            buckets.forEach((y, own) -> {
                for (int section = from; section < to; section++) {
                    for (StoredSlice part : own) {
                        sum.add(part.tiles(reader, codec, section));
                    }
                    tiles.accept(section, y, sum.drain());
                }
            });
        }
    }
}
