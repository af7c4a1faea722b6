package org.studyloom.fhir;

import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.access.OutboundAddresses;
import org.studyloom.access.Scope;
import org.studyloom.audit.Trail;
import org.studyloom.delivery.Outbox;
import org.studyloom.delivery.Parcel;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Sql;
import org.studyloom.session.Session;
import org.studyloom.session.SessionFilter;
import org.studyloom.session.SessionScored;
import org.studyloom.session.Sessions;
import org.studyloom.study.Study;

/** The FHIR server of each study that has one, and what is queued for it. */
@Service
class FhirServers {
    static final String KIND = "fhir";

    private final JdbcClient jdbc;
    private final Secrets secrets;
    private final OutboundAddresses addresses;
    private final Outbox outbox;
    private final Participants participants;
    private final Sessions sessions;
    private final Trail trail;

    record Server(
            UUID id, UUID studyId, String url, @Nullable String token) {
        @Override
        public String toString() {
            return url;
        }
    }

    FhirServers(
            JdbcClient jdbc,
            Secrets secrets,
            OutboundAddresses addresses,
            Outbox outbox,
            Participants participants,
            Sessions sessions,
            Trail trail) {
        this.jdbc = jdbc;
        this.secrets = secrets;
        this.addresses = addresses;
        this.outbox = outbox;
        this.participants = participants;
        this.sessions = sessions;
        this.trail = trail;
    }

    Optional<Server> of(UUID studyId) {
        return where("study_id", studyId);
    }

    Optional<Server> find(UUID id) {
        return where("id", id);
    }

    /** @param token empty keeps the stored one, but only for the same address: it must not reach another server */
    @Transactional
    void connect(Study study, @Nullable String address, @Nullable String token) {
        URI checked = addresses.check("url", address);
        if (checked.getRawQuery() != null || checked.getRawFragment() != null) {
            throw Refusal.invalid("url", "Give the server's base address, without a ? or # part.");
        }
        String url = checked.toString().replaceFirst("/+$", "");
        String given = token == null ? "" : token.strip().replaceFirst("(?i)^Bearer\\s+", "");
        if (!given.matches("[!-~]{0,8000}")) {
            throw Refusal.invalid("token", "A token is up to 8,000 plain characters, without spaces.");
        }
        Optional<Server> before = of(study.id());
        UUID id = before.map(Server::id).orElseGet(UUID::randomUUID);
        String kept = given.isEmpty()
                ? before.filter(old -> old.url().equals(url)).map(Server::token).orElse(null)
                : given;
        jdbc.sql("""
                insert into fhir_server values (:study, :id, :url, :token)
                on conflict (study_id) do update set url = excluded.url, token = excluded.token
                """)
                .param("study", study.id())
                .param("id", id)
                .param("url", url)
                .param("token", kept == null ? null : secrets.encrypt(kept, owner(study.id())))
                .update();
        trail.record(study.audit("fhir.connected", "Results go to the FHIR server at " + url)
                .change("url", before.map(Server::url).orElse(null), url)
                .detail("new_token", !given.isEmpty()));
        outbox.resume(id);
    }

    @Transactional
    void disconnect(Study study) {
        Server server = required(study.id());
        jdbc.sql("delete from fhir_server where id = ?").param(server.id()).update();
        outbox.abandon(server.id(), "The FHIR server was disconnected.");
        trail.record(study.audit("fhir.disconnected", "Results no longer go to the FHIR server at " + server.url()));
    }

    /** Queues every session that counts, each in a transaction of its own, and says how many. */
    int sendAll(Study study) {
        Server server = required(study.id());
        trail.record(study.audit("export.queued", "All results were queued for the FHIR server at " + server.url()));
        AtomicInteger count = new AtomicInteger();
        sessions.forEach(new Scope(study.id(), true, Set.of()), SessionFilter.NONE.counting(), scored -> {
            UUID participantId = scored.session().participantId();
            participants.whileLocked(
                    participantId, () -> queue(server, participants.get(participantId), scored.session()));
            count.incrementAndGet();
        });
        return count.get();
    }

    /** A session that does not count is sent only to retract what may have been sent of it. */
    @EventListener
    void on(SessionScored scored) {
        Participant participant = participants.get(scored.participantId());
        of(participant.studyId()).ifPresent(server -> {
            Session session = sessions.get(scored.sessionId()).session();
            if (session.counts() || wasQueued(server, session)) {
                queue(server, participant, session);
            }
        });
    }

    Server required(UUID studyId) {
        return of(studyId).orElseThrow(() -> Refusal.conflict("This study has no FHIR server yet."));
    }

    private void queue(Server server, Participant participant, Session session) {
        String label = Objects.requireNonNullElse(session.visitName(), "A session");
        outbox.queue(Parcel.about(participant, KIND, server.id(), session.id().toString(), label));
    }

    private boolean wasQueued(Server server, Session session) {
        return jdbc.sql("select exists (select from delivery where target_id = ? and subject = ?)")
                .params(server.id(), session.id().toString())
                .query(Boolean.class)
                .single();
    }

    private Optional<Server> where(String column, UUID value) {
        return jdbc.sql("select * from fhir_server where " + column + " = ?")
                .param(value)
                .query((row, number) -> {
                    UUID studyId = Sql.id(row, "study_id");
                    byte[] token = row.getBytes("token");
                    return new Server(
                            Sql.id(row, "id"),
                            studyId,
                            row.getString("url"),
                            token == null ? null : secrets.decrypt(token, owner(studyId)));
                })
                .optional();
    }

    private static String owner(UUID studyId) {
        return KIND + ":" + studyId;
    }
}
