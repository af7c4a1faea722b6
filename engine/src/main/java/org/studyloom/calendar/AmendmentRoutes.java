package org.studyloom.calendar;

import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.access.Scope;
import org.studyloom.calendar.Amendments.AmendmentOutcome;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.schedule.versions.ScheduleVersion;
import org.studyloom.schedule.versions.ScheduleVersions;

@RestController
@Requires(Permission.AMEND)
class AmendmentRoutes {
    private final Access access;
    private final Participants participants;
    private final ScheduleVersions versions;
    private final CalendarRows calendars;
    private final Amendments amendments;

    /** Everyone at the sites, and the participants named. */
    record AmendmentOrder(
            UUID versionId,
            @Nullable List<UUID> siteIds,
            @Nullable List<UUID> participantIds,
            String reason) {}

    /** @param stayed those who could not be moved, each with the reason */
    record AmendmentReport(long moved, List<AmendmentOutcome> stayed) {}

    AmendmentRoutes(
            Access access,
            Participants participants,
            ScheduleVersions versions,
            CalendarRows calendars,
            Amendments amendments) {
        this.access = access;
        this.participants = participants;
        this.versions = versions;
        this.calendars = calendars;
        this.amendments = amendments;
    }

    /** Lists those who are not on the version yet, by code. */
    @GetMapping("/api/studies/{studyId}/amendments/preview")
    Page<AmendmentOutcome> previewAmendment(
            @PathVariable UUID studyId,
            @RequestParam("version_id") UUID versionId,
            @RequestParam(name = "site_id", required = false) @Nullable UUID siteId,
            @ParameterObject PageRequest page) {
        ScheduleVersion target = version(studyId, versionId);
        Scope scope = access.scope(Permission.AMEND, studyId).narrowedTo(siteId);
        return page.slice(calendars.notOn(scope, versionId)).map(id -> amendments.preview(id, target));
    }

    /** Asking again is harmless: it moves only those who are not on the version yet. */
    @PostMapping("/api/studies/{studyId}/amendments")
    AmendmentReport applyAmendment(@PathVariable UUID studyId, @RequestBody AmendmentOrder order) {
        ScheduleVersion target = version(studyId, Refusal.required("version_id", order.versionId()));
        String reason = Refusal.requiredReason(order.reason());
        Set<UUID> chosen = chosen(studyId, order);
        List<AmendmentOutcome> outcomes = calendars.notOn(access.scope(Permission.AMEND, studyId), target.id()).stream()
                .filter(chosen::contains)
                .map(id -> amendments.apply(id, target, reason))
                .toList();
        List<AmendmentOutcome> stayed =
                outcomes.stream().filter(outcome -> outcome.obstacle() != null).toList();
        return new AmendmentReport(outcomes.size() - stayed.size(), stayed);
    }

    private Set<UUID> chosen(UUID studyId, AmendmentOrder order) {
        List<UUID> sites = order.siteIds() == null ? List.of() : order.siteIds();
        List<UUID> named = order.participantIds() == null ? List.of() : order.participantIds();
        if (sites.isEmpty() && named.isEmpty()) {
            throw Refusal.invalid("site_ids", "Choose at least one site or participant.");
        }
        sites.forEach(site -> access.require(Permission.AMEND, studyId, Refusal.required("site_ids", site)));
        Set<UUID> chosen = participants.in(new Scope(studyId, false, Set.copyOf(sites))).stream()
                .map(Participant::id)
                .collect(Collectors.toSet());
        for (UUID id : named) {
            if (!participants.visible(id, Permission.AMEND).studyId().equals(studyId)) {
                throw Refusal.notFound("participant");
            }
            chosen.add(id);
        }
        return chosen;
    }

    private ScheduleVersion version(UUID studyId, UUID versionId) {
        ScheduleVersion version = versions.get(versionId);
        if (!version.studyId().equals(studyId)) {
            throw Refusal.notFound("schedule version");
        }
        versions.requireInUse(version);
        return version;
    }
}
