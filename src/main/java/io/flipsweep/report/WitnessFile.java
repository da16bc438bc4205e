package io.flipsweep.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.rare.ladder.Campaign;
import io.flipsweep.rare.ladder.CauseSum;
import io.flipsweep.rare.ladder.Subject;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Failing (key, error) pairs as JSON, which {@code --code} reads too. Only keys that flipsweep drew are ever written. */
public final class WitnessFile {
    /** So many of the largest cause, and a quarter as many of each other. */
    private static final int MOST = 12;

    private WitnessFile() {}

    /** The pairs of the largest cause come first. */
    public static String json(String runId, Campaign campaign) {
        Subject subject = campaign.subject();
        CodeChoice code = subject.code();
        ObjectNode root = new ObjectMapper()
                .createObjectNode()
                .put("run_id", runId)
                .put("r", code.r())
                .put("n0", code.n() / code.r())
                .put("v", code.v())
                .put("t", code.t())
                .put("policy", subject.policy().name())
                .put("iterations", subject.iterations());
        ArrayNode list = root.putArray("decoding_failures");
        List<CauseSum> causes = campaign.causes().stream()
                .sorted(Comparator.comparingDouble(cause -> -cause.sum().value()))
                .toList();
        for (CauseSum cause : causes) {
            cause.witnesses().stream()
                    .map(Map.Entry::getKey)
                    .filter(witness -> witness.supports().length > 0)
                    .limit(list.isEmpty() ? MOST : MOST / 4)
                    .forEach(witness -> {
                        ObjectNode pair =
                                list.addObject().put("cause", cause.name()).put("level", witness.level());
                        for (int block = 0; block < witness.supports().length; block++) {
                            put(pair, "H" + block, Arrays.stream(witness.supports()[block]));
                        }
                        put(pair, "e_in", Arrays.stream(witness.errors()));
                        BitSet estimate = new BitSet();
                        IntStream.concat(Arrays.stream(witness.errors()), Arrays.stream(witness.wrong()))
                                .forEach(estimate::flip);
                        put(pair, "e_out", estimate.stream());
                    });
        }
        return root + "\n";
    }

    private static void put(ObjectNode object, String name, IntStream positions) {
        ArrayNode list = object.putArray(name);
        positions.sorted().forEach(list::add);
    }
}
