package org.studyloom.instrument;

import java.util.List;
import java.util.Optional;

/** A battery as it is published, with every default filled in. */
public record Battery(
        String code,
        LocalisedText name,
        List<Step> steps,
        List<Branch> branches,
        Delivery delivery,
        ResumePolicy resume,
        int timeoutMinutes,
        boolean showScores,
        int estimatedMinutes,
        List<Asset> assets) {

    enum Platform {
        PHONE,
        TABLET,
        DESKTOP
    }

    /** @param minScreenPx the least length of the screen's shorter side, in CSS pixels */
    record Delivery(int minScreenPx, boolean fullscreen, List<Platform> platforms) {}

    /** @param maxAgeMinutes counted from the session's last activity */
    public record ResumePolicy(int maxCount, int maxAgeMinutes, boolean sameDevice) {}

    public List<InstrumentStep> instruments() {
        return steps.stream()
                .filter(InstrumentStep.class::isInstance)
                .map(InstrumentStep.class::cast)
                .toList();
    }

    public boolean readsAge() {
        return branches.stream().anyMatch(branch -> branch.decision().reads().contains("age"));
    }

    public Optional<InstrumentStep> instrument(String key) {
        return instruments().stream().filter(step -> step.key().equals(key)).findFirst();
    }
}
