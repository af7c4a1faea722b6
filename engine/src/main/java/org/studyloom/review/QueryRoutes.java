package org.studyloom.review;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.session.Session;
import org.studyloom.session.Sessions;

@RestController
@Requires(Permission.RAISE_QUERIES)
class QueryRoutes {
    private static final int MAX_LENGTH = 4000;

    private final Queries queries;
    private final QueryRows rows;
    private final Sessions sessions;
    private final Participants participants;
    private final Access access;

    /**
     * @param instrument the step's key
     * @param name of the question or the score
     */
    record NewQuery(String instrument, DataQuery.Target target, String name, String text) {}

    /** @param text may be left out of a closing */
    record Reply(@Nullable String text) {}

    record QueryDetail(DataQuery query, @Nullable String valueNow, List<DataQuery.QueryMessage> messages) {}

    QueryRoutes(Queries queries, QueryRows rows, Sessions sessions, Participants participants, Access access) {
        this.queries = queries;
        this.rows = rows;
        this.sessions = sessions;
        this.participants = participants;
        this.access = access;
    }

    @Requires(Permission.VIEW_DATA)
    @GetMapping("/api/studies/{studyId}/queries")
    Page<DataQuery> listQueries(
            @PathVariable UUID studyId,
            @RequestParam(name = "site_id", required = false) @Nullable UUID siteId,
            @RequestParam(name = "participant_id", required = false) @Nullable UUID participantId,
            @RequestParam(required = false) DataQuery.@Nullable QueryStatus status,
            @ParameterObject PageRequest page) {
        return rows.page(
                access.scope(Permission.VIEW_DATA, studyId).narrowedTo(siteId),
                access.instruments(Permission.VIEW_DATA, studyId),
                participantId,
                status,
                page);
    }

    @Requires(Permission.VIEW_DATA)
    @GetMapping("/api/queries/{id}")
    QueryDetail getQuery(@PathVariable UUID id) {
        return detail(visible(id, Permission.VIEW_DATA).id());
    }

    @PostMapping("/api/sessions/{id}/queries")
    @ResponseStatus(HttpStatus.CREATED)
    QueryDetail raiseQuery(@PathVariable UUID id, @RequestBody NewQuery form) {
        Session session = sessions.get(id).session();
        Participant participant = participants.visible(session.participantId(), Permission.RAISE_QUERIES);
        access.require(Permission.VIEW_DATA, participant.studyId(), participant.siteId());
        String instrument = Refusal.required("instrument", form.instrument());
        access.instruments(Permission.VIEW_DATA, participant.studyId()).require(instrument);
        return detail(queries.raise(
                session,
                instrument,
                Refusal.required("target", form.target()),
                Refusal.required("name", form.name()),
                text(form.text())));
    }

    @Requires(Permission.ANSWER_QUERIES)
    @PostMapping("/api/queries/{id}/answer")
    QueryDetail answerQuery(@PathVariable UUID id, @RequestBody Reply reply) {
        queries.move(visible(id, Permission.ANSWER_QUERIES), DataQuery.Move.ANSWERED, text(reply.text()));
        return detail(id);
    }

    @PostMapping("/api/queries/{id}/reopen")
    QueryDetail reopenQuery(@PathVariable UUID id, @RequestBody Reply reply) {
        queries.move(visible(id, Permission.RAISE_QUERIES), DataQuery.Move.REOPENED, text(reply.text()));
        return detail(id);
    }

    @PostMapping("/api/queries/{id}/close")
    QueryDetail closeQuery(@PathVariable UUID id, @RequestBody Reply reply) {
        boolean silent = reply.text() == null || reply.text().isBlank();
        queries.move(visible(id, Permission.RAISE_QUERIES), DataQuery.Move.CLOSED, silent ? "" : text(reply.text()));
        return detail(id);
    }

    private DataQuery visible(UUID id, Permission permission) {
        DataQuery query = rows.get(id);
        participants.visible(query.participantId(), permission);
        access.require(Permission.VIEW_DATA, query.studyId(), query.siteId());
        access.instruments(Permission.VIEW_DATA, query.studyId()).require(query.instrument());
        return query;
    }

    private QueryDetail detail(UUID id) {
        DataQuery query = rows.get(id);
        return new QueryDetail(
                query,
                queries.value(query.sessionId(), query.instrument(), query.target(), query.name())
                        .map(Values.Value::text)
                        .orElse(null),
                rows.messages(id));
    }

    private static String text(@Nullable String text) {
        return Refusal.requiredText("text", text, MAX_LENGTH);
    }
}
