package org.studyloom.instrument;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.studyloom.decision.DecisionModel;
import org.studyloom.decision.DecisionTable;
import org.studyloom.decision.DecisionVersion;
import org.studyloom.decision.DeviceTable;
import org.studyloom.decision.PinnedDecision;
import org.studyloom.decision.ValueType;
import org.studyloom.platform.Refusal;

/** Reads a step's {@code when} and {@code if_missing}. */
final class BranchReader {
    private static final String WHEN = "when";
    private static final String IF_MISSING = "if_missing";

    private BranchReader() {}

    static Optional<Branch> read(
            JsonFields entry, String stepKey, List<InstrumentStep> earlier, DecisionSource decisions) {
        if (!entry.has(WHEN)) {
            return Optional.empty();
        }
        String ifMissing = entry.has(IF_MISSING) ? entry.text(IF_MISSING, 20) : "skip";
        if (!Set.of("show", "skip").contains(ifMissing)) {
            entry.fault(IF_MISSING, "if_missing is show or skip.");
        }
        JsonFields when = entry.object(WHEN);
        if (!when.node().isObject()) {
            return Optional.empty();
        }
        BranchInputs inputs = new BranchInputs(earlier);
        List<DecisionModel> generated = when.node().path("type").asText().equals("decision")
                ? List.of()
                : ConditionTables.read(when, stepKey, inputs);
        if (!generated.isEmpty() && entry.isFaulty()) {
            return Optional.empty();
        }
        try {
            Optional<PinnedDecision> decision = generated.isEmpty()
                    ? published(when, inputs, decisions)
                    : Optional.of(PinnedDecision.of(DecisionTable.of(generated), null));
            return decision.map(pinned -> new Branch(stepKey, pinned, ifMissing.equals("show")));
        } catch (Refusal unfit) {
            unfit.findings().forEach(finding -> entry.fault(WHEN, finding.message()));
            return Optional.empty();
        }
    }

    /** Another device would not have the results that a branch reads. */
    static boolean readsResults(Branch branch) {
        return branch.decision().reads().stream()
                .anyMatch(path -> path.startsWith("scores.") || path.startsWith("answers."));
    }

    private static Optional<PinnedDecision> published(JsonFields when, BranchInputs inputs, DecisionSource decisions) {
        when.text("type", 64);
        String id = when.text("decision", 200);
        Integer version = when.numberOrNull("decision_version", 1, 100_000);
        when.refuseOtherKeys();
        DecisionVersion found = decisions.find(id, version).orElse(null);
        if (found == null) {
            String which = version == null ? "" : "version " + version + " of ";
            when.fault("decision", "This study has not published " + which + "the decision \"" + id + "\".");
            return Optional.empty();
        }
        DecisionTable table = found.table();
        if (!table.model().givesOne(ValueType.BOOLEAN)) {
            when.fault(
                    "decision",
                    "\"" + table.model().name()
                            + "\" must give one row with one output of type boolean: true to show the step.");
        }
        table.reads().forEach(path -> inputs.fault(path).ifPresent(fault -> when.fault("decision", fault)));
        Stream.concat(table.mistypedColumns(inputs::typeOf).stream(), table.clashes().stream())
                .forEach(finding -> when.fault("decision", finding.message()));
        PinnedDecision pinned = PinnedDecision.of(table, found.number());
        pinned.compiled().stream()
                .flatMap(DeviceTable::paths)
                .filter(path -> path.size() > 3 && path.get(0).equals("answers"))
                .forEach(path -> when.fault(
                        "decision", "In " + String.join(".", path) + ", put the item's whole name in backticks."));
        return Optional.of(pinned);
    }
}
