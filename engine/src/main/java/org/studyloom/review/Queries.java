package org.studyloom.review;

import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;
import org.studyloom.response.Responses;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Session;
import org.studyloom.session.Sessions;
import org.studyloom.task.Concern;
import org.studyloom.task.Tasks;

/**
 * Takes a query from raising to closing. Whoever must act next has a task. A query changes no data, so a lock does not
 * stop it. Callers check the permission.
 */
@Service
class Queries {
    private final QueryRows rows;
    private final Sessions sessions;
    private final Responses responses;
    private final Participants participants;
    private final Tasks tasks;
    private final Trail trail;

    Queries(
            QueryRows rows,
            Sessions sessions,
            Responses responses,
            Participants participants,
            Tasks tasks,
            Trail trail) {
        this.rows = rows;
        this.sessions = sessions;
        this.responses = responses;
        this.participants = participants;
        this.tasks = tasks;
        this.trail = trail;
    }

    UUID raise(Session session, String instrument, DataQuery.Target target, String name, String text) {
        return participants.locked(session.participantId(), () -> {
            Values.Value value = value(session.id(), instrument, target, name)
                    .orElseThrow(() -> Refusal.invalid(
                            "name", "This session has no such " + Words.of(target) + " in that instrument."));
            UUID id = UUID.randomUUID();
            if (!rows.insert(id, session, instrument, target, name, value)) {
                throw Refusal.conflict("This value has a query that is not closed yet.");
            }
            record(rows.get(id), DataQuery.Move.RAISED, text);
            return id;
        });
    }

    void move(DataQuery seen, DataQuery.Move move, String text) {
        participants.whileLocked(seen.participantId(), () -> {
            DataQuery query = rows.get(seen.id());
            if (query.status() == move.leadsTo || query.status() == DataQuery.QueryStatus.CLOSED) {
                throw Refusal.conflict("This query is already " + Words.of(query.status()) + ".");
            }
            record(query, move, text);
        });
    }

    /** As it stands now. */
    Optional<Values.Value> value(UUID sessionId, String instrument, DataQuery.Target target, String name) {
        ScoredSession scored = sessions.get(sessionId);
        return scored.instruments().stream()
                .filter(scores -> scores.key().equals(instrument))
                .findFirst()
                .flatMap(scores -> Optional.ofNullable(
                                (target == DataQuery.Target.SCORE ? Values.scores(scores) : answers(scored, instrument))
                                        .get(name))
                        .map(value -> new Values.Value(scores.name() + ": " + value.label(), value.text())));
    }

    private Map<String, Values.Value> answers(ScoredSession scored, String instrument) {
        return responses.reader().apply(scored).stream()
                .map(versions -> versions.get(versions.size() - 1))
                .filter(latest -> latest.response().stepKey().equals(instrument))
                .findFirst()
                .map(Values::answers)
                .orElse(Map.of());
    }

    private void record(DataQuery query, DataQuery.Move move, String text) {
        rows.add(query, move, text);
        Participant participant = participants.get(query.participantId());
        String about = participant.code() + (query.visitName() == null ? "" : ", " + query.visitName());
        trail.record(participant
                .audit("query." + Words.of(move), "Query on " + about + " " + Words.of(move))
                .subject("query", query.id())
                .change("status", move == DataQuery.Move.RAISED ? null : query.status(), move.leadsTo)
                .detail("session_id", query.sessionId())
                .detail("instrument", query.instrument())
                .detail(Words.of(query.target()), query.name()));
        tasks.causeGone(participant.id(), query.cause(), "The query was " + Words.of(move) + ".");
        if (move.leadsTo != DataQuery.QueryStatus.CLOSED) {
            boolean open = move.leadsTo == DataQuery.QueryStatus.OPEN;
            tasks.raise(Concern.about(
                    participant,
                    open ? Concern.Kind.DATA_QUERY : Concern.Kind.ANSWERED_QUERY,
                    query.cause(),
                    (open ? "Answer a query on " : "Review the answer to a query on ") + about,
                    open
                            ? "Check the value against your records, amend it if it is wrong, and answer."
                            : "Close the query if the answer settles it, or ask again."));
        }
    }
}
