package org.studyloom.monitoring;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
import org.studyloom.audit.RecordedEntry;
import org.studyloom.audit.Trail;
import org.studyloom.export.AuditTable;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;

@RestController
class AuditSearchRoutes {
    private final Access access;
    private final AuditSearch search;
    private final AuditTable table;
    private final Participants participants;
    private final Trail trail;

    AuditSearchRoutes(Access access, AuditSearch search, AuditTable table, Participants participants, Trail trail) {
        this.access = access;
        this.search = search;
        this.table = table;
        this.participants = participants;
        this.trail = trail;
    }

    @Requires(Permission.SEARCH_TRAIL)
    @GetMapping("/api/studies/{studyId}/audit")
    AuditSearch.Found searchTrail(
            @PathVariable UUID studyId,
            @ParameterObject AuditFilter filter,
            @ParameterObject PageRequest page,
            @RequestParam(required = false) @Nullable Long before,
            @RequestParam(defaultValue = "UTC") String timezone) {
        return search.find(sight(scope(studyId, filter), Permission.VIEW_DATA), filter, page, before, zone(timezone));
    }

    @Requires(Permission.ADMINISTER)
    @GetMapping("/api/audit")
    AuditSearch.Found searchPlatformTrail(
            @ParameterObject AuditFilter filter,
            @ParameterObject PageRequest page,
            @RequestParam(required = false) @Nullable Long before,
            @RequestParam(defaultValue = "UTC") String timezone) {
        return search.find(Sight.PLATFORM, filter, page, before, zone(timezone));
    }

    @Requires(Permission.SEARCH_TRAIL)
    @GetMapping("/api/studies/{studyId}/audit/export")
    void exportSearch(@PathVariable UUID studyId, @ParameterObject AuditFilter filter, HttpServletResponse response)
            throws IOException {
        Scope scope = scope(studyId, filter);
        table.download(scope, filter, search.all(sight(scope, Permission.EXPORT), filter), response);
    }

    /** @param subject the id of one of the participant's records, such as a session or a window */
    @Requires(Permission.SEARCH_TRAIL)
    @GetMapping("/api/participants/{participantId}/history")
    Page<RecordedEntry> participantHistory(
            @PathVariable UUID participantId,
            @RequestParam(required = false) @Nullable String subject,
            @ParameterObject PageRequest page) {
        Participant participant = participants.visible(participantId, Permission.SEARCH_TRAIL);
        Sight sight = sight(access.scope(Permission.SEARCH_TRAIL, participant.studyId()), Permission.VIEW_DATA);
        List<RecordedEntry> entries = new ArrayList<>(trail.history(participantId));
        entries.removeIf(entry -> !sight.includes(entry) || (subject != null && !isAbout(entry, subject)));
        Collections.reverse(entries);
        return page.slice(entries);
    }

    private Scope scope(UUID studyId, AuditFilter filter) {
        return access.scope(Permission.SEARCH_TRAIL, studyId).narrowedTo(filter.site());
    }

    private Sight sight(Scope scope, Permission forInstruments) {
        return new Sight(scope, access.instruments(forInstruments, scope.studyId()));
    }

    private static boolean isAbout(RecordedEntry entry, String subjectId) {
        RecordedEntry.Subject subject = entry.subject();
        return subject != null && subject.id().equals(subjectId);
    }

    private static ZoneId zone(String name) {
        if (!ZoneId.getAvailableZoneIds().contains(name)) {
            throw Refusal.invalid("timezone", "Give a time zone such as Europe/Berlin.");
        }
        return ZoneId.of(name);
    }
}
