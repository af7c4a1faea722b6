package org.studyloom.studio;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.Battery;
import org.studyloom.instrument.BatteryVersion;
import org.studyloom.instrument.Instruments;
import org.studyloom.instrument.LocalisedText;
import org.studyloom.instrument.Step;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.schedule.FollowUp;
import org.studyloom.schedule.versions.ScheduleVersions;
import org.studyloom.scoring.Scorers;
import org.studyloom.study.Studies;

/** Questions about a study's published design as a whole. */
@RestController
@RequestMapping("/api/studies/{studyId}/design")
@Requires(Permission.VIEW_STUDY)
class DesignRoutes {
    private final Studies studies;
    private final Batteries batteries;
    private final ScheduleVersions schedules;

    /** @param instrument the step's key in the battery */
    record OfferedScore(String battery, String instrument, String title, String score, String label) {}

    /**
     * @param scheduleFaults what has stopped fitting since the schedule was published, such as an arm without a path
     * @param templates the message templates that its reminders name
     */
    record DesignGaps(List<Finding> scheduleFaults, List<String> templates, List<Untranslated> untranslated) {}

    record Untranslated(String battery, String language) {}

    DesignRoutes(Studies studies, Batteries batteries, ScheduleVersions schedules) {
        this.studies = studies;
        this.batteries = batteries;
        this.schedules = schedules;
    }

    /** Every score that a decision or a safety threshold could read. */
    @GetMapping("/scores")
    List<OfferedScore> listOfferedScores(@PathVariable UUID studyId) {
        return batteries.latest(studyId).stream()
                .flatMap(version -> version.battery().instruments().stream()
                        .flatMap(step -> Scorers.declared(step).stream()
                                .map(score -> new OfferedScore(
                                        version.code(),
                                        step.key(),
                                        Instruments.titleOf(step),
                                        score.name(),
                                        score.label()))))
                .toList();
    }

    @GetMapping("/gaps")
    DesignGaps designGaps(@PathVariable UUID studyId) {
        List<Untranslated> untranslated = new ArrayList<>();
        for (BatteryVersion version : batteries.latest(studyId)) {
            studies.get(studyId).languages().stream()
                    .filter(language -> texts(version.battery()).anyMatch(text -> lacks(text, language)))
                    .forEach(language -> untranslated.add(
                            new Untranslated(version.battery().name().in("en"), language)));
        }
        List<String> templates = schedules.latest(studyId).stream()
                .flatMap(version -> version.schedule().visits().stream())
                .flatMap(visit -> visit.followUp().reminders().stream())
                .map(FollowUp.Reminder::template)
                .distinct()
                .toList();
        return new DesignGaps(schedules.faultsOfLatest(studyId), templates, untranslated);
    }

    /** The designer's own words that a participant reads. */
    private static Stream<LocalisedText> texts(Battery battery) {
        return battery.steps().stream()
                .flatMap(step ->
                        step instanceof Step.Instructions page ? Stream.of(page.title(), page.text()) : Stream.empty());
    }

    private static boolean lacks(LocalisedText text, String tag) {
        return !Json.MAPPER
                .valueToTree(text)
                .hasNonNull(Locale.forLanguageTag(tag).getLanguage());
    }
}
