package org.studyloom.session;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.ForParticipant;
import org.studyloom.access.InstrumentScope;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.audit.Trail;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Attachment;
import org.studyloom.platform.Direction;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.scoring.Standing;

/** Where staff read sessions, their scores and their raw data. */
@RestController
class SessionRoutes {
    private final Sessions sessions;
    private final SessionEvents events;
    private final Leftovers leftovers;
    private final Participants participants;
    private final Standings standings;
    private final Access access;
    private final Trail trail;

    /** @param standings by instrument key and score name, for the scores that the study has norms for */
    record SessionDetail(
            @JsonUnwrapped ScoredSession scored,
            Map<String, Map<String, Standing>> standings,
            List<Leftovers.Leftover> keptForReview) {}

    /** The scores of a session that counts. */
    record VisitScores(
            UUID sessionId,
            @Nullable UUID windowId,
            @Nullable String visitCode,
            @Nullable String visitName,
            @Nullable Instant finishedAt,
            Set<SessionFlag> flags,
            List<InstrumentScores> instruments) {
        static VisitScores of(ScoredSession scored) {
            Session session = scored.session();
            return new VisitScores(
                    session.id(),
                    session.windowId(),
                    session.visitCode(),
                    session.visitName(),
                    session.finishedAt(),
                    session.flags(),
                    scored.instruments());
        }
    }

    /** What a participant may know of their own session. Whether they see scores is for the battery to say. */
    record OwnSession(
            UUID id,
            Session.Status status,
            Instant startedAt,
            @Nullable Instant finishedAt) {}

    SessionRoutes(
            Sessions sessions,
            SessionEvents events,
            Leftovers leftovers,
            Participants participants,
            Standings standings,
            Access access,
            Trail trail) {
        this.sessions = sessions;
        this.events = events;
        this.leftovers = leftovers;
        this.participants = participants;
        this.standings = standings;
        this.access = access;
        this.trail = trail;
    }

    @Requires(Permission.VIEW_DATA)
    @GetMapping("/api/studies/{studyId}/sessions")
    Page<ScoredSession> ofStudy(
            @PathVariable UUID studyId,
            @ParameterObject SessionFilter filter,
            @RequestParam(defaultValue = "started") SessionSort sort,
            @RequestParam(defaultValue = "desc") Direction order,
            @ParameterObject PageRequest page) {
        InstrumentScope instruments = access.instruments(Permission.VIEW_DATA, studyId);
        filter.check(instruments);
        return sessions.search(access.scope(Permission.VIEW_DATA, studyId), filter, sort, order, page)
                .map(scored -> scored.within(instruments));
    }

    @Requires(Permission.VIEW_DATA)
    @GetMapping("/api/participants/{id}/sessions")
    Page<ScoredSession> ofParticipant(@PathVariable UUID id, @ParameterObject PageRequest page) {
        return visibleSessions(id, false, page);
    }

    @Requires(Permission.VIEW_DATA)
    @GetMapping("/api/participants/{id}/scores")
    Page<VisitScores> scores(@PathVariable UUID id, @ParameterObject PageRequest page) {
        return visibleSessions(id, true, page).map(VisitScores::of);
    }

    @ForParticipant
    @Requires(Permission.VIEW_DATA)
    @GetMapping("/api/sessions/{id}")
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(implementation = SessionDetail.class)))
    Object session(@PathVariable UUID id) {
        ScoredSession scored = sessions.get(id);
        Session session = scored.session();
        Participant participant = owner(session);
        if (Actor.current().kind() == Actor.Kind.PARTICIPANT) {
            return new OwnSession(id, session.status(), session.startedAt(), session.finishedAt());
        }
        ScoredSession visible = scored.within(access.instruments(Permission.VIEW_DATA, participant.studyId()));
        return new SessionDetail(visible, standings.of(visible), leftovers.of(id));
    }

    /** JSON Lines. Its SHA-256 is the {@code events_sha256} in the trail. */
    @Requires(Permission.VIEW_DATA)
    @GetMapping("/api/sessions/{id}/events")
    void rawEvents(@PathVariable UUID id, HttpServletResponse response) throws IOException {
        OutputStream out = download(id, "application/jsonl", "session-" + id + ".jsonl", response);
        events.forEach(id, event -> {
            try {
                out.write(SessionEvents.line(event));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    @Requires(Permission.VIEW_DATA)
    @GetMapping("/api/sessions/{id}/kept/{sha256}")
    void kept(@PathVariable UUID id, @PathVariable String sha256, HttpServletResponse response) throws IOException {
        owner(sessions.get(id).session());
        byte[] content = leftovers.content(id, sha256);
        download(id, MediaType.APPLICATION_OCTET_STREAM_VALUE, "kept-" + sha256 + ".txt", response)
                .write(content);
    }

    private OutputStream download(UUID id, String type, String name, HttpServletResponse response) throws IOException {
        ScoredSession scored = sessions.get(id);
        Participant participant = owner(scored.session());
        // Raw data is not split by instrument, and until a session is scored nothing says which ones it holds.
        InstrumentScope instruments = access.instruments(Permission.EXPORT, participant.studyId());
        if (scored.instruments().isEmpty() || !scored.within(instruments).equals(scored)) {
            instruments.requireAll();
        }
        trail.record(participant
                .audit("session.downloaded", "Raw data of " + participant.code() + " was downloaded")
                .subject("session", id));
        return Attachment.open(response, type, name);
    }

    private Page<ScoredSession> visibleSessions(UUID participantId, boolean countingOnly, PageRequest page) {
        UUID studyId = participants.visible(participantId, Permission.VIEW_DATA).studyId();
        InstrumentScope instruments = access.instruments(Permission.VIEW_DATA, studyId);
        return sessions.of(participantId, countingOnly, page).map(scored -> scored.within(instruments));
    }

    private Participant owner(Session session) {
        return participants.visible(session.participantId(), Permission.VIEW_DATA);
    }
}
