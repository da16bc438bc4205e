package io.flipsweep.job.model;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.lit;

import io.flipsweep.code.Code;
import io.flipsweep.job.Cluster;
import io.flipsweep.math.Pmf;
import io.flipsweep.model.plan.Bucket;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Plan;
import io.flipsweep.model.slice.SliceResult;
import io.flipsweep.result.DfrByY;
import io.flipsweep.result.FirstThresholdRow;
import io.flipsweep.result.SyndromePmf;
import io.flipsweep.result.WeightPmf;
import io.flipsweep.store.Location;
import io.flipsweep.store.Publication;
import io.flipsweep.store.Table;
import io.flipsweep.threshold.ThresholdTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;

/** Turns finished sweeps into thresholds, rates and tables. */
final class ModelTables {

    /** What a run adds up to. */
    record Sums(double dfr, double leftover, boolean belowLimit, double meanWrong, int tiles) {}

    private final Cluster cluster;
    private final Publication publication;

    ModelTables(Cluster cluster, Publication publication) {
        this.cluster = cluster;
        this.publication = publication;
    }

    /** Adds all the tables but {@code model_dfr} and {@code runs}, and returns what each run adds up to. */
    List<Sums> add(List<ModelRequest> requests, Map<String, FinishedSweep> sweeps, TileReduction reduction) {
        Dataset<Row> chosen = reduction.chosen();
        Map<String, List<ThresholdTable.Second>> seconds = new HashMap<>();

        for (Row row : chosen.collectAsList()) {
            ThresholdTable.Second tile = new ThresholdTable.Second(
                    row.isNullAt(1) ? 0 : row.getInt(1), row.getInt(2), row.getInt(3), row.getInt(4), row.getInt(5));
            seconds.computeIfAbsent(row.getString(0), runId -> new ArrayList<>())
                    .add(tile);
        }
        List<Pricing> pricings = new ArrayList<>();
        for (ModelRequest request : requests) {
            for (Shard shard : Shard.of(request.runId(), requireNonNull(sweeps.get(request.runId())))) {
                List<ThresholdTable.Second> own = seconds.getOrDefault(request.runId(), List.of()).stream()
                        .filter(tile -> shard.holds(tile.z0()))
                        .toList();
                pricings.add(new Pricing(shard, own));
            }
        }
        Location location = cluster.store().location();
        Iterator<Pricing.Priced> shards =
                cluster.mapLight(pricings, pricing -> pricing.run(location)).iterator();
        Map<String, Pricing.Priced> priced = new HashMap<>();
        pricings.forEach(pricing -> priced.merge(pricing.shard().runId(), shards.next(), Pricing.Priced::plus));
        CellTables cells = new CellTables(cluster, sweeps);
        publication.add(Table.SECOND_THRESHOLDS, chosen);
        publication.add(Table.THRESHOLD_COSTS, reduction.costs());
        publication.add(Table.CONDITIONAL_DFR, cells.conditionalDfr());
        publication.add(Table.Z_PMF, statePmf(requests, sweeps, chosen, cells));
        List<Sums> results = new ArrayList<>();
        for (ModelRequest request : requests) {
            results.add(addRows(
                    request,
                    requireNonNull(sweeps.get(request.runId())),
                    requireNonNull(priced.get(request.runId())),
                    seconds.getOrDefault(request.runId(), List.of()).size()));
        }
        return results;
    }

    /** The tiles, and the zero syndrome, which belongs to none; or with {@code --detail}, the tiles of each cell. */
    private Dataset<Row> statePmf(
            List<ModelRequest> requests, Map<String, FinishedSweep> sweeps, Dataset<Row> chosen, CellTables cells) {
        List<Row> zeros = new ArrayList<>();
        for (ModelRequest request : requests) {
            if (request.spec().estimator().usesChain() && !request.spec().detail()) {
                double solved = requireNonNull(sweeps.get(request.runId())).sum(SliceResult.Totals::solved);
                zeros.add(RowFactory.create(
                        request.runId(),
                        null,
                        null,
                        null,
                        0,
                        0,
                        0,
                        request.spec().code().t() == 0 ? 1 : solved));
            }
        }
        Column noCell = lit(null).cast(DataTypes.IntegerType);
        Dataset<Row> pmf = chosen.where(chosen.col("run_id")
                        .isin(zeros.stream().map(row -> row.get(0)).toArray()))
                .withColumns(Map.of("e01", noCell, "e11", noCell))
                .select("run_id", Table.Z_PMF.columns().toArray(String[]::new))
                .union(cluster.spark().createDataFrame(cluster.context().parallelize(zeros, 1), Table.Z_PMF.schema()));
        return requests.stream().anyMatch(request -> request.spec().detail()) ? pmf.union(cells.states()) : pmf;
    }

    private Sums addRows(ModelRequest request, FinishedSweep swept, Pricing.Priced priced, int tiles) {
        Plan plan = swept.plan();
        Code code = request.spec().code();
        String runId = request.runId();
        addPmf(Table.SYNDROME_PMF, runId, plan.syndrome(), SyndromePmf::new);
        addPmf(Table.WEIGHT1_PMF, runId, new Pmf(0, priced.weights()), WeightPmf::new);
        double meanWrong = plan.undetected() * code.t();
        for (Plan.FirstThreshold first : plan.firstThresholds()) {
            publication.add(
                    Table.FIRST_THRESHOLDS,
                    runId,
                    new FirstThresholdRow(first.y(), first.th1(), first.flip0(), first.keep1()));
            meanWrong +=
                    plan.syndrome().at(first.y()) * ((code.n() - code.t()) * first.flip0() + code.t() * first.keep1());
        }
        double dfr = plan.undetected() + plan.dropped();
        double leftover = plan.undetected() * code.t() + plan.dropped();
        for (Bucket bucket : plan.buckets()) {
            FinishedSweep.Losses own = swept.losses(bucket);
            double[] costs = priced.of(bucket.yFrom());
            double failure = costs[0] + own.failure() + own.dropped();
            double bits = costs[1] + own.leftover() + own.dropped();
            publication.add(
                    Table.DFR_BY_Y,
                    runId,
                    new DfrByY(
                            bucket.first().y(),
                            bucket.yFrom(),
                            bucket.yTo(),
                            bucket.first().th1(),
                            bucket.probability(),
                            Math.min(1, failure / bucket.probability()),
                            bits / bucket.probability(),
                            Math.min(1, own.dropped() / bucket.probability())));
            dfr += failure;
            leftover += bits;
        }
        double least = code.t() == 0 ? 0 : ModelSpec.LEAST_RATE;
        return new Sums(Math.max(least, Math.min(1, dfr)), Math.max(least, leftover), dfr < least, meanWrong, tiles);
    }

    private <T> void addPmf(Table<T> table, String runId, Pmf law, BiFunction<Integer, Double, T> row) {
        for (int value = law.from(); value <= law.to(); value++) {
            if (law.at(value) > 0) {
                publication.add(table, runId, row.apply(value, law.at(value)));
            }
        }
    }
}
