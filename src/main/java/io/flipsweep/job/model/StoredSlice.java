package io.flipsweep.job.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flipsweep.job.Cluster;
import io.flipsweep.model.plan.Plan;
import io.flipsweep.model.slice.CostRow;
import io.flipsweep.model.slice.SliceResult;
import io.flipsweep.model.slice.SliceSweep;
import io.flipsweep.simd.Kernels;
import io.flipsweep.store.Location;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The rows of one swept slice, in a task's file. The file is both the checkpoint that a killed run resumes from and the
 * input of the reduction, which reads only the sections that it needs.
 *
 * @param offsets where each section starts, and where the last ends
 * @param seconds the time that the slice took
 */
record StoredSlice(
        @JsonProperty("file") String file,
        @JsonProperty("offsets") long[] offsets,
        @JsonProperty("totals") SliceResult.Totals totals,
        @JsonProperty("seconds") double seconds,
        @JsonProperty("kernel") String kernel)
        implements Serializable {
    /** The tiles are stored in this many sections, by z0, so that several tasks can reduce one run. */
    static final int SHARDS = 16;

    static final int CELLS = SHARDS;
    static final int WEIGHTS = SHARDS + 1;

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int CHUNK = 1 << 22;

    /** Sweeps a task, unless its file is there already. With no file name, only the totals are kept. */
    static List<StoredSlice> sweep(Location location, String file, Plan.Pruning pruning, Plan.Task task) {
        if (!file.isEmpty() && location.exists(file)) {
            return readIndex(location, file);
        }
        List<StoredSlice> parts = new ArrayList<>();
        Location.Content content = out -> {
            SliceSweep sweep = new SliceSweep(pruning, Kernels.BEST.doubles());
            long end = 0;
            for (Plan.Slice slice : task.slices()) {
                Instant start = Instant.now();
                SliceResult result = sweep.run(slice);
                long[] offsets = file.isEmpty() ? new long[WEIGHTS + 2] : write(result, end, out);
                end = offsets[WEIGHTS + 1];
                parts.add(new StoredSlice(
                        file, offsets, result.totals(), Cluster.secondsSince(start), Kernels.BEST.name()));
            }
            out.write(JSON.writeValueAsBytes(parts));
            out.write(ByteBuffer.allocate(Long.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putLong(end)
                    .array());
        };
        try {
            if (file.isEmpty()) {
                content.writeTo(OutputStream.nullOutputStream());
            } else if (!location.writeOnce(file, content)) {
                // A twin of this task was first.
                return readIndex(location, file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return parts;
    }

    private static List<StoredSlice> readIndex(Location location, String file) {
        long end = location.length(file) - Long.BYTES;
        long start = location.read(file, end, end + Long.BYTES).getLong();
        try {
            return List.of(JSON.readValue(location.read(file, start, end).array(), StoredSlice[].class));
        } catch (IOException e) {
            throw new UncheckedIOException("the checkpoint " + location.display(file) + " is damaged: delete it", e);
        }
    }

    private static long[] write(SliceResult result, long start, OutputStream out) throws IOException {
        List<List<double[]>> sections = new ArrayList<>();
        IntStream.range(0, SHARDS).forEach(shard -> sections.add(new ArrayList<>()));
        result.tiles().forEach(row -> sections.get(shard((int) row[CostRow.Z0])).add(row));
        sections.add(result.cells());
        sections.add(List.of(result.weights()));
        long[] offsets = new long[sections.size() + 1];
        offsets[0] = start;
        byte[] bytes = new byte
                [Double.BYTES
                        * Math.max(result.weights().length, result.totals().costs().length)];
        DoubleBuffer view =
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
        for (int section = 0; section < sections.size(); section++) {
            offsets[section + 1] = offsets[section];
            for (double[] row : sections.get(section)) {
                view.put(0, row);
                out.write(bytes, 0, Double.BYTES * row.length);
                offsets[section + 1] += (long) Double.BYTES * row.length;
            }
        }
        return offsets;
    }

    /** A hash, since the corners of large tiles share their low bits. */
    private static int shard(int z0) {
        return ((z0 * 0x9e3779b9) >>> 16) % SHARDS;
    }

    long bytes(int from, int to) {
        return offsets[to] - offsets[from];
    }

    /** Passes on each row of the sections from..to − 1, in an array that is reused. */
    void forEachRow(Location location, int from, int to, Consumer<double[]> rows) {
        double[] row = new double[totals.costs().length];
        long step = (long) Double.BYTES * row.length * (1 + CHUNK / Double.BYTES / row.length);
        for (long at = offsets[from]; at < offsets[to]; at += step) {
            DoubleBuffer chunk =
                    location.read(file, at, Math.min(offsets[to], at + step)).asDoubleBuffer();
            while (chunk.hasRemaining()) {
                chunk.get(row);
                rows.accept(row);
            }
        }
    }

    /** The mass of each z0 + z1. */
    DoubleBuffer weights(Location location) {
        return location.read(file, offsets[WEIGHTS], offsets[WEIGHTS + 1]).asDoubleBuffer();
    }
}
