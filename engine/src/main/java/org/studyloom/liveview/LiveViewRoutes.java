package org.studyloom.liveview;

import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.access.Scope;
import org.studyloom.calendar.ScheduleSteps;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.schedule.Course;
import org.studyloom.schedule.Offer;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Visit;
import org.studyloom.workflow.Tokens;

@RestController
@Requires(Permission.VIEW_PARTICIPANTS)
class LiveViewRoutes {
    private final Access access;
    private final Participants participants;
    private final ScheduleSteps steps;
    private final Tokens tokens;
    private final Headcounts headcounts;

    /**
     * @param version null until they follow a schedule
     * @param at the steps that they have reached and not left
     * @param reached the ids of those steps, and of the steps and flows behind them
     */
    record Whereabouts(@Nullable FollowedVersion version, List<CurrentStep> at, Set<String> reached) {}

    record FollowedVersion(UUID id, int number) {}

    /** @param open whether it is a visit that they can do now */
    record CurrentStep(String element, String name, boolean open) {}

    LiveViewRoutes(
            Access access, Participants participants, ScheduleSteps steps, Tokens tokens, Headcounts headcounts) {
        this.access = access;
        this.participants = participants;
        this.steps = steps;
        this.tokens = tokens;
        this.headcounts = headcounts;
    }

    @GetMapping("/api/participants/{id}/position")
    Whereabouts getPosition(@PathVariable UUID id) {
        return steps.position(
                        participants.visible(id, Permission.VIEW_PARTICIPANTS).id())
                .map(this::whereabouts)
                .orElse(new Whereabouts(null, List.of(), Set.of()));
    }

    /** Without a version, it counts on the newest that any of the caller's participants follow. */
    @GetMapping("/api/studies/{studyId}/positions")
    Headcounts.Headcount countPositions(
            @PathVariable UUID studyId,
            @RequestParam(name = "site_id", required = false) @Nullable UUID siteId,
            @RequestParam(name = "version_id", required = false) @Nullable UUID versionId) {
        return headcounts.of(access.scope(Permission.VIEW_PARTICIPANTS, studyId).narrowedTo(siteId), versionId);
    }

    @GetMapping("/api/studies/{studyId}/positions/participants")
    Page<Tokens.Holder> listAtStep(
            @PathVariable UUID studyId,
            @RequestParam String element,
            @RequestParam(name = "site_id", required = false) @Nullable UUID siteId,
            @RequestParam(name = "version_id", required = false) @Nullable UUID versionId,
            @ParameterObject PageRequest page) {
        Scope scope = access.scope(Permission.VIEW_PARTICIPANTS, studyId).narrowedTo(siteId);
        return page.slice(headcounts.at(scope, versionId, element));
    }

    private Whereabouts whereabouts(ScheduleSteps.Position position) {
        Course course = position.course();
        Set<String> held = tokens.of(position.participant().id(), position.version());
        List<CurrentStep> at = course.schedule().steps().stream()
                .filter(step -> held.contains(step.id()))
                .map(step -> new CurrentStep(step.id(), course.schedule().nameOf(step), isOpen(course, step)))
                .toList();
        return new Whereabouts(
                new FollowedVersion(position.version().id(), position.version().version()), at, reached(position));
    }

    /** Withdrawal settles every window, so that the course runs on to the end. The participant did not. */
    private static Set<String> reached(ScheduleSteps.Position position) {
        Course course = position.course();
        Schedule schedule = course.schedule();
        Set<String> reached = course.reached();
        for (Step step : schedule.steps()) {
            List<Schedule.Flow> in = schedule.into(step.id());
            if (!in.isEmpty() && in.stream().noneMatch(flow -> reached.contains(flow.id()))) {
                reached.remove(step.id());
            }
            boolean withdrewHere = step instanceof Visit visit
                    && course.windowsOf(visit).stream()
                            .anyMatch(window -> window.offer() == Offer.WITHDRAWN && !window.isAnswered());
            boolean joining =
                    step instanceof Step.Parallel && in.stream().anyMatch(flow -> !reached.contains(flow.id()));
            if (withdrewHere || joining || !reached.contains(step.id())) {
                schedule.outOf(step.id()).forEach(flow -> reached.remove(flow.id()));
            }
        }
        return reached;
    }

    private static boolean isOpen(Course course, Step step) {
        return step instanceof Visit visit
                && course.windowsOf(visit).stream()
                        .anyMatch(window -> window.stateAt(course.asOf()).isOpen());
    }
}
