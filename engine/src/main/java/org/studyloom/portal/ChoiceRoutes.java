package org.studyloom.portal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.InstrumentScope;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.instrument.Batteries;
import org.studyloom.schedule.versions.ScheduleVersions;
import org.studyloom.scoring.Scorers;

/** What the lists' filters offer. */
@RestController
class ChoiceRoutes {
    private final Batteries batteries;
    private final ScheduleVersions schedules;
    private final Access access;

    /** @param id instrument key and score name, such as {@code dsst.correct} */
    record ScoreChoice(String id, String instrument, String label, String unit) {}

    record VisitChoice(String eventCode, String name) {}

    ChoiceRoutes(Batteries batteries, ScheduleVersions schedules, Access access) {
        this.schedules = schedules;
        this.batteries = batteries;
        this.access = access;
    }

    /** The visits of the schedule in force. */
    @Requires(Permission.VIEW_STUDY)
    @GetMapping("/api/studies/{studyId}/visit-choices")
    List<VisitChoice> visitChoices(@PathVariable UUID studyId) {
        return schedules.latest(studyId).stream()
                .flatMap(version -> version.schedule().visits().stream())
                .map(visit -> new VisitChoice(visit.code(), visit.name()))
                .toList();
    }

    /** The scores of the study's current batteries, without those of instruments withheld from the caller. */
    @Requires(Permission.VIEW_DATA)
    @GetMapping("/api/studies/{studyId}/score-choices")
    List<ScoreChoice> scoreChoices(@PathVariable UUID studyId) {
        InstrumentScope allowed = access.instruments(Permission.VIEW_DATA, studyId);
        Map<String, ScoreChoice> choices = new LinkedHashMap<>();
        batteries.latest(studyId).stream()
                .flatMap(version -> version.battery().instruments().stream())
                .filter(step -> allowed.includes(step.key()))
                .forEach(step -> Scorers.declared(step).forEach(score -> {
                    String id = step.key() + "." + score.name();
                    choices.putIfAbsent(id, new ScoreChoice(id, step.name().in("en"), score.label(), score.unit()));
                }));
        return List.copyOf(choices.values());
    }
}
