package org.studyloom.adherence;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.ForParticipant;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.access.Scope;
import org.studyloom.adherence.AdherenceCounts.DayAdherence;
import org.studyloom.adherence.AdherenceCounts.ParticipantAdherence;
import org.studyloom.calendar.Calendar;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.study.Studies;

@RestController
@Requires(Permission.VIEW_PARTICIPANTS)
class AdherenceRoutes {
    private final Access access;
    private final Studies studies;
    private final Participants participants;
    private final Calendar calendar;
    private final AdherenceCounts counts;

    @JsonNaming(LowerCamelCaseStrategy.class)
    record ParticipantEventDays(UUID participantId, String code, List<EventDayReport> reports) {}

    AdherenceRoutes(
            Access access, Studies studies, Participants participants, Calendar calendar, AdherenceCounts counts) {
        this.access = access;
        this.studies = studies;
        this.participants = participants;
        this.calendar = calendar;
        this.counts = counts;
    }

    @GetMapping("/api/studies/{studyId}/participants/{id}/adherence/eventday")
    List<EventDayReport> getEventDays(@PathVariable UUID studyId, @PathVariable UUID id) {
        if (!participants.visible(id, Permission.VIEW_PARTICIPANTS).studyId().equals(studyId)) {
            throw Refusal.notFound("participant");
        }
        return eventDays(id);
    }

    @ForParticipant
    @GetMapping("/api/studies/{studyId}/participants/self/adherence/eventday")
    List<EventDayReport> getOwnEventDays(@PathVariable UUID studyId) {
        return getEventDays(studyId, Actor.current().id());
    }

    @GetMapping("/api/studies/{studyId}/participants/adherence/eventday")
    Page<ParticipantEventDays> listEventDays(
            @PathVariable UUID studyId,
            @RequestParam(name = "active_only", defaultValue = "false") boolean activeOnly,
            @RequestParam(name = "site_id", required = false) @Nullable UUID siteId,
            @ParameterObject PageRequest page) {
        return counts.participantIds(scope(studyId, siteId), activeOnly, page)
                .map(id -> new ParticipantEventDays(id, participants.get(id).code(), eventDays(id)));
    }

    @GetMapping("/api/studies/{studyId}/adherence")
    AdherenceSummary getAdherenceSummary(
            @PathVariable UUID studyId, @RequestParam(name = "site_id", required = false) @Nullable UUID siteId) {
        Scope scope = scope(studyId, siteId);
        return AdherenceSummary.of(
                studies.get(studyId).adherenceThresholdPercent(),
                studies.sites(studyId).stream()
                        .filter(site -> scope.includes(site.id()))
                        .toList(),
                counts.cells(scope));
    }

    @GetMapping("/api/studies/{studyId}/adherence/participants")
    Page<ParticipantAdherence> listAdherence(
            @PathVariable UUID studyId,
            @RequestParam(name = "below_threshold", defaultValue = "false") boolean belowThreshold,
            @RequestParam(name = "site_id", required = false) @Nullable UUID siteId,
            @ParameterObject PageRequest page) {
        return counts.participants(
                scope(studyId, siteId), studies.get(studyId).adherenceThresholdPercent(), belowThreshold, page);
    }

    /** The days on which a counted window has opened, oldest first. */
    @GetMapping("/api/participants/{id}/adherence/days")
    Page<DayAdherence> listAdherenceDays(@PathVariable UUID id, @ParameterObject PageRequest page) {
        participants.visible(id, Permission.VIEW_PARTICIPANTS);
        return page.slice(counts.days(id));
    }

    private List<EventDayReport> eventDays(UUID participantId) {
        return EventDayReport.of(calendar.windows(participantId), calendar.anchors(participantId));
    }

    private Scope scope(UUID studyId, @Nullable UUID siteId) {
        return access.scope(Permission.VIEW_PARTICIPANTS, studyId).narrowedTo(siteId);
    }
}
