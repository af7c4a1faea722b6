package org.studyloom.redcap;

import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;
import org.studyloom.platform.UserFile;
import org.studyloom.redcap.mapping.Dictionary;
import org.studyloom.redcap.mapping.GeneratedDictionary;
import org.studyloom.redcap.mapping.MappedRecord;
import org.studyloom.redcap.mapping.Mapping;
import org.studyloom.redcap.mapping.Source;
import org.studyloom.redcap.mapping.Suggestions;
import org.studyloom.schedule.versions.ScheduleVersions;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Sessions;
import org.studyloom.study.Studies;

/** The mappings, and what their editor needs. */
@RestController
@Requires(Permission.RUN_INTEGRATIONS)
class MappingRoutes {
    private static final String REDCAP = "/api/studies/{studyId}/redcap";
    private static final String MAPPING = REDCAP + "/mappings/{id}";

    private final Access access;
    private final Studies studies;
    private final Mappings mappings;
    private final MappingRows rows;
    private final ConnectionRows connections;
    private final SessionValues values;
    private final Sessions sessions;
    private final Participants participants;
    private final Placements placements;
    private final ScheduleVersions schedules;
    private final Pushes pushes;
    private final Trail trail;
    private final Transactions transactions;

    /** @param visits those of the current schedule that use the battery */
    record Offered(List<Source> sources, List<VisitChoice> visits) {}

    record VisitChoice(String code, String name) {}

    /** @param sessionId the session to make a record of, if any */
    record Draft(Mapping mapping, @Nullable UUID sessionId) {}

    /** @param errors the mapping's own, whatever the session */
    record Checked(
            List<Finding> errors,
            List<Finding> warnings,
            @Nullable MappedRecord preview) {}

    /** @param sessionId one session, sent even if unchanged; without it, every session that REDCap lacks */
    record Sending(@Nullable UUID sessionId) {}

    record Queued(int count) {}

    MappingRoutes(
            Access access,
            Studies studies,
            Mappings mappings,
            MappingRows rows,
            ConnectionRows connections,
            SessionValues values,
            Sessions sessions,
            Participants participants,
            Placements placements,
            ScheduleVersions schedules,
            Pushes pushes,
            Trail trail,
            Transactions transactions) {
        this.access = access;
        this.studies = studies;
        this.mappings = mappings;
        this.rows = rows;
        this.connections = connections;
        this.values = values;
        this.sessions = sessions;
        this.participants = participants;
        this.placements = placements;
        this.schedules = schedules;
        this.pushes = pushes;
        this.trail = trail;
        this.transactions = transactions;
    }

    @GetMapping(REDCAP + "/mappings")
    List<StoredMapping> redcapMappings(@PathVariable UUID studyId) {
        return rows.in(studyId);
    }

    @PostMapping(REDCAP + "/mappings")
    @ResponseStatus(HttpStatus.CREATED)
    StoredMapping addMapping(@PathVariable UUID studyId, @RequestBody Mapping mapping) {
        requireSources(studyId, mapping);
        return mappings.save(studyId, null, mapping);
    }

    @PutMapping(MAPPING)
    StoredMapping changeMapping(@PathVariable UUID studyId, @PathVariable UUID id, @RequestBody Mapping mapping) {
        requireSources(studyId, mapping);
        return mappings.save(studyId, within(studyId, id), mapping);
    }

    @DeleteMapping(MAPPING)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void removeMapping(@PathVariable UUID studyId, @PathVariable UUID id) {
        mappings.remove(within(studyId, id));
    }

    @PostMapping(MAPPING + "/send")
    Queued sendToRedcap(@PathVariable UUID studyId, @PathVariable UUID id, @RequestBody Sending sending) {
        StoredMapping stored = within(studyId, id);
        requireSources(studyId, stored.mapping());
        if (!stored.active()) {
            throw Refusal.conflict("Switch the mapping on first.");
        }
        UUID sessionId = sending.sessionId();
        int count = sessionId == null
                ? pushes.sendAll(stored)
                : pushes.sendAgain(stored, session(studyId, sessionId)) ? 1 : 0;
        transactions.run(() -> trail.record(AuditEntry.of(
                        "redcap.push_requested",
                        "Sessions queued for REDCap through " + stored.mapping().mappingName())
                .study(studyId)
                .subject("redcap_mapping", id)
                .detail("sessions", count)));
        return new Queued(count);
    }

    @Affects(Affects.Part.NOTHING)
    @PostMapping(REDCAP + "/mappings/check")
    Checked checkMapping(@PathVariable UUID studyId, @RequestBody Draft draft) {
        Mapping mapping = Refusal.required("mapping", draft.mapping());
        Mappings.Verdict verdict = mappings.check(studyId, mapping);
        UUID sessionId = draft.sessionId();
        return new Checked(
                verdict.errors(), verdict.warnings(), sessionId == null ? null : preview(studyId, mapping, sessionId));
    }

    @GetMapping(REDCAP + "/batteries/{battery}/sources")
    Offered redcapSources(@PathVariable UUID studyId, @PathVariable String battery) {
        return new Offered(
                values.sources(studyId, battery),
                schedules.latest(studyId).stream()
                        .flatMap(version -> version.schedule().visits().stream())
                        .filter(visit -> visit.battery().equals(battery))
                        .map(visit -> new VisitChoice(visit.code(), visit.name()))
                        .toList());
    }

    @GetMapping(REDCAP + "/batteries/{battery}/suggestions")
    List<Mapping.FieldMapping> redcapSuggestions(
            @PathVariable UUID studyId,
            @PathVariable String battery,
            @RequestParam("site_id") UUID siteId,
            @RequestParam String form) {
        Connection connection = connections.require(
                ConnectionRoutes.siteOf(studies, studyId, siteId).id());
        return Suggestions.of(
                battery,
                values.sources(studyId, battery),
                connections.project(connection).dictionary(),
                form);
    }

    @GetMapping(REDCAP + "/batteries/{battery}/dictionary")
    ResponseEntity<byte[]> redcapDictionary(@PathVariable UUID studyId, @PathVariable String battery) {
        byte[] csv = GeneratedDictionary.csv(battery, values.sources(studyId, battery));
        return new UserFile(battery + "-dictionary.csv", csv).download();
    }

    /** A session that has not been sent yet is shown with the instance that follows those we sent. */
    private MappedRecord preview(UUID studyId, Mapping mapping, UUID sessionId) {
        requireSources(studyId, mapping);
        ScoredSession scored = session(studyId, sessionId);
        Participant participant = participants.get(scored.session().participantId());
        Connection connection = connections.require(participant.siteId());
        Dictionary dictionary = connections.project(connection).dictionary();
        int instance = RowComposer.instance(
                placements.of(participant.id()), scored, mapping, new Existing(dictionary, List.of()));
        return MappedRecord.of(
                mapping,
                dictionary,
                values.of(scored).placed(instance, connection.settings().dataAccessGroup()),
                true);
    }

    private ScoredSession session(UUID studyId, UUID id) {
        ScoredSession scored = sessions.get(id);
        Participant participant = participants.get(scored.session().participantId());
        if (!participant.studyId().equals(studyId)
                || !access.allows(Permission.VIEW_DATA, studyId, participant.siteId())) {
            throw Refusal.notFound("session");
        }
        return scored;
    }

    /** A mapping sends data out, so nobody maps an instrument that they may not export. */
    private void requireSources(UUID studyId, Mapping mapping) {
        Set<String> withheld = access.instruments(Permission.EXPORT, studyId).withheldKeys();
        for (Mapping.FieldMapping entry : mapping.fieldMappings()) {
            if (!entry.sourceType().equals("metadata")
                    && withheld.stream().anyMatch(key -> entry.sourcePath().startsWith(key + "."))) {
                throw Refusal.forbidden("The mapping reads " + entry.sourcePath() + ", which you may not export.");
            }
        }
    }

    private StoredMapping within(UUID studyId, UUID id) {
        return rows.find(id)
                .filter(found -> found.studyId().equals(studyId))
                .orElseThrow(() -> Refusal.notFound("mapping"));
    }
}
