package io.flipsweep.rare.ladder;

import io.flipsweep.simd.Kernels;
import java.util.List;

/** Runs ladders without Spark. */
public final class Campaigns {
    private Campaigns() {}

    public static Campaign run(Subject subject, List<String> causes, long decodes) {
        List<Ladder> ladders = Causes.ladders(subject.code(), subject.keys(), causes);
        List<Survey> surveys = ladders.parallelStream()
                .map(ladder -> LadderPilot.survey(subject, ladder, Kernels.BEST.bits()))
                .toList();
        Campaign campaign = new Campaign(subject, ladders, new Campaign.State(surveys, List.of(), 0));
        for (List<Campaign.Task> tasks = campaign.next(decodes, 0);
                !tasks.isEmpty();
                tasks = campaign.next(decodes, 0)) {
            campaign = campaign.with(
                    tasks.get(0).round(),
                    tasks.parallelStream()
                            .map(task -> task.run(subject, Kernels.BEST.bits()))
                            .toList(),
                    0);
        }
        return campaign;
    }
}
