package org.studyloom.session;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.studyloom.access.InstrumentScope;
import org.studyloom.cat.TraceStep;
import org.studyloom.decision.PinnedDecision;
import org.studyloom.instrument.AdaptiveStep;
import org.studyloom.instrument.Battery;
import org.studyloom.instrument.Branch;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.scoring.Branching;
import org.studyloom.scoring.Scored;

/** How a session's adaptive tests and branches went, as the server worked them out. */
record SessionReplay(List<AdaptiveTrace> tests, List<BranchEvaluation> branches) {

    /** @param version in its study; null for a table that is built in or was generated from a condition */
    record TableVersion(String id, String name, @Nullable Integer version, String sha256) {
        static TableVersion of(PinnedDecision decision) {
            return new TableVersion(decision.id(), decision.name(), decision.version(), decision.sha256());
        }
    }

    /** @param agrees the device chose the same items, estimated the same, and stopped at the same step */
    record AdaptiveTrace(
            String step,
            String name,
            String bank,
            int bankVersion,
            TableVersion rule,
            List<TraceStep> steps,
            boolean agrees) {}

    /** @param shownOnDevice null if the device's record of it did not arrive */
    record BranchEvaluation(
            String step,
            String name,
            TableVersion table,
            Branching.Verdict verdict,
            @Nullable Boolean shownOnDevice,
            boolean agrees) {}

    /** Without withheld instruments, and without the branches that lead to one or read its results. */
    SessionReplay within(InstrumentScope scope) {
        return new SessionReplay(
                tests.stream().filter(test -> scope.includes(test.step())).toList(),
                branches.stream()
                        .filter(branch -> scope.includes(branch.step()))
                        .filter(branch -> branch.verdict().inputs().keySet().stream()
                                .flatMap(path -> Arrays.stream(path.split("\\.")))
                                .allMatch(scope::includes))
                        .toList());
    }

    /** @param onDevice whether the device showed each step that it decided on */
    static SessionReplay of(
            Battery battery, Branching branching, Map<String, Scored> scored, Map<String, Boolean> onDevice) {
        List<AdaptiveTrace> tests = new ArrayList<>();
        for (InstrumentStep step : battery.instruments()) {
            Scored result = scored.get(step.key());
            if (result != null && step.type().equals(AdaptiveStep.TYPE)) {
                AdaptiveStep design = AdaptiveStep.of(step);
                tests.add(new AdaptiveTrace(
                        step.key(),
                        step.name().in("en"),
                        design.bank().code(),
                        design.bankVersion(),
                        TableVersion.of(design.rule()),
                        result.trace(),
                        result.flags().isEmpty()));
            }
        }
        List<BranchEvaluation> branches = new ArrayList<>();
        for (Branch branch : battery.branches()) {
            Optional<InstrumentStep> instrument = battery.instrument(branch.step());
            Boolean shown = onDevice.get(branch.step());
            boolean begun = scored.containsKey(branch.step());
            if (shown != null || begun) {
                Branching.Verdict verdict = branching.decide(branch);
                String name = instrument.map(step -> step.name().in("en")).orElse(branch.step());
                boolean agrees = verdict.shown() == (begun || Boolean.TRUE.equals(shown));
                branches.add(new BranchEvaluation(
                        branch.step(), name, TableVersion.of(branch.decision()), verdict, shown, agrees));
            }
        }
        return new SessionReplay(tests, branches);
    }
}
