package org.studyloom.decision;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.SoftCache;

/**
 * A decision as a battery carries it: whole, so that it needs no network and no later version can reach it.
 *
 * @param version in its study; null for one that is built in or generated, which its hash alone identifies
 * @param reads the inputs that it needs, as dotted paths
 * @param chain what the server runs
 * @param compiled what the participant app runs
 */
public record PinnedDecision(
        String id,
        String name,
        @Nullable Integer version,
        String sha256,
        List<String> reads,
        List<DecisionModel> chain,
        List<DeviceTable> compiled) {

    private static final SoftCache<List<DecisionModel>, DecisionTable> TABLES = new SoftCache<>();

    /** Refuses a decision that would not run the same in a browser, naming each cell at fault. */
    public static PinnedDecision of(DecisionTable table, @Nullable Integer version) {
        return new PinnedDecision(
                table.id(),
                table.model().name(),
                version,
                table.sha256(),
                List.copyOf(table.reads()),
                table.chain(),
                table.compiled());
    }

    public DecisionTable table() {
        return TABLES.get(chain, DecisionTable::ofPublished);
    }
}
