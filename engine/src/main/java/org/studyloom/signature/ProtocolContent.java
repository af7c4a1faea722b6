package org.studyloom.signature;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;
import org.studyloom.consent.ConsentForms;
import org.studyloom.decision.Decisions;
import org.studyloom.decision.PinnedDecision;
import org.studyloom.instrument.AdaptiveStep;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.Battery;
import org.studyloom.instrument.Branch;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.schedule.files.VisitSummary;
import org.studyloom.schedule.versions.ScheduleVersion;
import org.studyloom.schedule.versions.ScheduleVersions;
import org.studyloom.signature.Content.Line;
import org.studyloom.signature.Content.Passage;

/**
 * Puts a study's protocol into words: its newest schedule, the batteries that this runs, the versions of the decisions
 * that either was published with, and its consent form.
 */
@Component
class ProtocolContent {
    private final ScheduleVersions schedules;
    private final Batteries batteries;
    private final Decisions decisions;
    private final ConsentForms forms;

    ProtocolContent(ScheduleVersions schedules, Batteries batteries, Decisions decisions, ConsentForms forms) {
        this.schedules = schedules;
        this.batteries = batteries;
        this.decisions = decisions;
        this.forms = forms;
    }

    /** Empty until a schedule is published. */
    List<Passage> of(UUID studyId) {
        ScheduleVersion version = schedules.latest(studyId).orElse(null);
        if (version == null) {
            return List.of();
        }
        List<VisitSummary> visits = VisitSummary.of(version.schedule());
        List<Passage> passages = new ArrayList<>();
        passages.add(published(
                "Schedule", version.schedule().name(), version.version(), version.publishedAt(), version.sha256()));
        passages.add(new Passage(
                "Visits",
                true,
                visits.stream()
                        .map(visit -> new Line(visit.name(), timing(visit)))
                        .toList()));
        new TreeMap<>(version.decisions())
                .values().stream()
                        .map(decisions::get)
                        .forEach(used -> passages.addAll(DecisionContent.of(
                                "Decision: " + used.table().model().name(), used.number(), used.table())));
        visits.stream()
                .map(VisitSummary::battery)
                .distinct()
                .flatMap(code -> batteries.latest(studyId, code).stream())
                .forEach(battery -> {
                    Passage passage = published(
                            "Battery", battery.code(), battery.version(), battery.publishedAt(), battery.sha256());
                    passage.lines()
                            .add(new Line(
                                    "Instruments",
                                    battery.battery().instruments().stream()
                                            .map(step -> step.name().in("en"))
                                            .collect(Collectors.joining(", "))));
                    passages.add(passage);
                    passages.addAll(decisionsOf(battery.battery()));
                });
        forms.latest(studyId)
                .ifPresent(form -> passages.add(published(
                        "Consent form",
                        form.content().title().in("en"),
                        form.version(),
                        form.publishedAt(),
                        form.sha256())));
        return passages;
    }

    private static List<Passage> decisionsOf(Battery battery) {
        List<Passage> passages = new ArrayList<>();
        for (Branch branch : battery.branches()) {
            String heading = "Condition for showing " + branch.step() + ", which is "
                    + (branch.showIfMissing() ? "shown" : "left out") + " if undecided";
            passages.addAll(DecisionContent.of(
                    heading, branch.decision().version(), branch.decision().table()));
        }
        for (InstrumentStep step : battery.instruments()) {
            if (step.type().equals(AdaptiveStep.TYPE)) {
                PinnedDecision rule = AdaptiveStep.of(step).rule();
                passages.addAll(DecisionContent.of(
                        "Stopping rule of " + step.key() + ": " + rule.name(), rule.version(), rule.table()));
            }
        }
        return passages;
    }

    private static Passage published(String kind, String name, int version, Instant at, String sha256) {
        return Passage.of(
                kind + ": " + name,
                false,
                "Version",
                String.valueOf(version),
                "Published",
                Content.time(at),
                "SHA-256",
                sha256);
    }

    private static String timing(VisitSummary visit) {
        List<String> parts = new ArrayList<>();
        parts.add("Battery " + visit.battery() + ", on day " + visit.dayOffset() + " from "
                + String.join(" and ", visit.anchors()));
        parts.add(
                visit.timeWindows().isEmpty()
                        ? "open from " + visit.windowBeforeDays() + " days before to " + visit.windowAfterDays()
                                + " days after"
                        : visit.timeWindows().stream()
                                .map(window -> window.start()
                                        + (window.latestStart() == null ? "" : "–" + window.latestStart()))
                                .collect(Collectors.joining(", ", "opening at ", "")));
        if (visit.intervalDays() != null) {
            parts.add(visit.occurrences() + " times, " + visit.intervalDays() + " days apart");
        }
        if (!visit.follows().isEmpty()) {
            parts.add("after " + String.join(" and ", visit.follows()));
        }
        if (!visit.required()) {
            parts.add("optional");
        }
        return String.join("; ", parts);
    }
}
