package org.studyloom.calendar;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.calendar.Anchors.AnchorStatus;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.schedule.Adherence;
import org.studyloom.schedule.Anchor;
import org.studyloom.schedule.Course;
import org.studyloom.schedule.Span;
import org.studyloom.schedule.Step;
import org.studyloom.study.Zones;

/** A participant's calendar, and the changes that staff make to it as a whole. */
@RestController
@Requires(Permission.MANAGE_PARTICIPANTS)
class CalendarRoutes {
    private final Participants participants;
    private final Calendar calendar;
    private final Planner planner;
    private final Anchors anchors;
    private final LifeEvents lifeEvents;
    private final Remedies remedies;
    private final Clock clock;

    /**
     * @param scheduleVersion null until the participant follows a schedule
     * @param waitingFor the names of the staff tasks and clinic events that the schedule is held at
     */
    record CalendarSummary(
            @Nullable UUID scheduleVersionId,
            @Nullable Integer scheduleVersion,
            Instant now,
            String timezone,
            Adherence adherence,
            List<AnchorStatus> anchors,
            List<String> waitingFor) {}

    /** A date stands for its first instant in the participant's zone. */
    record AnchorSetting(@Nullable LocalDate date, @Nullable Instant at, String reason) {}

    record ZoneChange(String timezone, String reason) {}

    /** Give instants, or days in the participant's zone. It opens now unless an opening is given. */
    record UnscheduledVisit(
            String name,
            String battery,
            @Nullable Boolean required,
            @Nullable LocalDate firstDay,
            @Nullable Instant opensAt,
            @Nullable LocalDate lastDay,
            @Nullable Instant closesAt,
            String reason) {}

    CalendarRoutes(
            Participants participants,
            Calendar calendar,
            Planner planner,
            Anchors anchors,
            LifeEvents lifeEvents,
            Remedies remedies,
            Clock clock) {
        this.participants = participants;
        this.calendar = calendar;
        this.planner = planner;
        this.anchors = anchors;
        this.lifeEvents = lifeEvents;
        this.remedies = remedies;
        this.clock = clock;
    }

    @Requires(Permission.VIEW_PARTICIPANTS)
    @GetMapping("/api/participants/{id}/calendar")
    CalendarSummary getCalendar(@PathVariable UUID id) {
        String zone =
                participants.visible(id, Permission.VIEW_PARTICIPANTS).zone().getId();
        Instant now = clock.instant();
        return planner.find(id)
                .map(standing -> {
                    Course course = standing.course(now);
                    return new CalendarSummary(
                            standing.version().id(),
                            standing.version().version(),
                            now,
                            zone,
                            Adherence.of(course.windows(), now),
                            Anchors.of(standing, course),
                            standing.head().withdrawnAt() == null ? waitingFor(course) : List.of());
                })
                .orElse(new CalendarSummary(null, null, now, zone, Adherence.NONE, List.of(), List.of()));
    }

    /** With {@code from} or {@code to}, only the windows that are open at some time between them. */
    @Requires(Permission.VIEW_PARTICIPANTS)
    @GetMapping("/api/participants/{id}/windows")
    Page<CalendarWindow> listWindows(
            @PathVariable UUID id,
            @RequestParam(required = false) @Nullable Instant from,
            @RequestParam(required = false) @Nullable Instant to,
            @ParameterObject PageRequest page) {
        participants.visible(id, Permission.VIEW_PARTICIPANTS);
        return page.slice(calendar.windows(id).stream()
                .filter(window -> from == null || (window.closesAt() != null && from.isBefore(window.closesAt())))
                .filter(window -> to == null || (window.opensAt() != null && to.isAfter(window.opensAt())))
                .toList());
    }

    @PutMapping("/api/participants/{id}/anchors/{anchor}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void setAnchor(@PathVariable UUID id, @PathVariable String anchor, @RequestBody AnchorSetting setting) {
        ZoneId zone = managed(id).zone();
        Instant at = When.of("date", setting.date(), "at", setting.at()).start(zone);
        anchors.set(id, anchor, new Anchor(at, zone), Refusal.requiredReason(setting.reason()));
    }

    @PutMapping("/api/participants/{id}/timezone")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void changeZone(@PathVariable UUID id, @RequestBody ZoneChange change) {
        managed(id);
        ZoneId zone = Zones.parse("timezone", Refusal.required("timezone", change.timezone()));
        lifeEvents.changeZone(id, zone, Refusal.requiredReason(change.reason()));
    }

    @PostMapping("/api/participants/{id}/pause")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void pauseParticipant(@PathVariable UUID id, @RequestBody Reason reason) {
        lifeEvents.pause(managed(id).id(), reason.checked());
    }

    @PostMapping("/api/participants/{id}/resume")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void resumeParticipant(@PathVariable UUID id, @RequestBody Reason reason) {
        lifeEvents.resume(managed(id).id(), reason.checked());
    }

    @PostMapping("/api/participants/{id}/withdraw")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void withdrawParticipant(@PathVariable UUID id, @RequestBody Reason reason) {
        lifeEvents.withdraw(managed(id).id(), reason.checked());
    }

    @Affects(Part.CONDUCT)
    @PostMapping("/api/participants/{id}/windows")
    @ResponseStatus(HttpStatus.CREATED)
    CalendarWindow addUnscheduledVisit(@PathVariable UUID id, @RequestBody UnscheduledVisit visit) {
        ZoneId zone = managed(id).zone();
        Instant opensAt = visit.firstDay() == null && visit.opensAt() == null
                ? clock.instant()
                : When.of("first_day", visit.firstDay(), "opens_at", visit.opensAt())
                        .start(zone);
        Instant closesAt = When.of("last_day", visit.lastDay(), "closes_at", visit.closesAt())
                .end(zone);
        return calendar.window(remedies.addVisit(
                id,
                Refusal.requiredText("name", visit.name(), 200),
                Refusal.requiredText("battery", visit.battery(), 200),
                !Boolean.FALSE.equals(visit.required()),
                new Span(opensAt, closesAt, zone),
                Refusal.requiredReason(visit.reason())));
    }

    private Participant managed(UUID id) {
        return participants.visible(id, Permission.MANAGE_PARTICIPANTS);
    }

    private static List<String> waitingFor(Course course) {
        return course.frontier().stream()
                .<String>mapMulti((step, names) -> {
                    if (step instanceof Step.StaffTask task) {
                        names.accept(task.name());
                    } else if (step instanceof Step.Wait wait) {
                        names.accept(wait.name());
                    }
                })
                .toList();
    }
}
