package org.studyloom.export;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.cat.TraceStep;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.BatteryInstruments;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Sql;
import org.studyloom.response.Response;
import org.studyloom.response.Responses;
import org.studyloom.session.InstrumentScores;
import org.studyloom.session.Replays;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Session;
import org.studyloom.session.Sessions;

/** Opens extracts. */
@Service
public class Extracts {
    private final JdbcClient jdbc;
    private final Sessions sessions;
    private final Responses responses;
    private final Replays replays;
    private final Batteries batteries;
    private final BatteryInstruments instruments;
    private final Participants participants;

    /**
     * A visit that the selection has sessions of.
     *
     * @param repeated whether anyone has more than one
     */
    public record HeldVisit(String code, String name, List<UUID> batteryVersions, boolean repeated) {}

    Extracts(
            JdbcClient jdbc,
            Sessions sessions,
            Responses responses,
            Replays replays,
            Batteries batteries,
            BatteryInstruments instruments,
            Participants participants) {
        this.jdbc = jdbc;
        this.sessions = sessions;
        this.responses = responses;
        this.replays = replays;
        this.batteries = batteries;
        this.instruments = instruments;
        this.participants = participants;
    }

    public Extract of(Selection selection) {
        return new Extract(selection);
    }

    /** One reading of a selection. Nothing of an instrument outside the selection gets past it. */
    public final class Extract {
        private final Selection selection;
        private final Map<UUID, List<Form>> forms = new HashMap<>();
        private final Map<UUID, Map<String, String>> names = new HashMap<>();
        private final Function<ScoredSession, Collection<List<Responses.Recorded>>> surveys = responses.reader();

        private Extract(Selection selection) {
            this.selection = selection;
        }

        public Selection selection() {
            return selection;
        }

        long count() {
            return sessions.count(selection.scope(), selection.filter());
        }

        /** Those that the sessions ran, oldest first. */
        public List<UUID> batteryVersions() {
            return sessions.batteryVersions(selection.scope(), selection.filter());
        }

        public List<Form> forms(@Nullable UUID batteryVersionId) {
            return batteryVersionId == null
                    ? List.of()
                    : forms.computeIfAbsent(
                            batteryVersionId,
                            id -> batteries.version(id).battery().instruments().stream()
                                    .filter(step -> selection.includes(step.key()))
                                    .map(step -> Form.of(step, nameOf(id, step.key())))
                                    .toList());
        }

        /** The {@link Form#name name} of the instrument that a session ran under a key. */
        public String nameOf(ScoredSession scored, String key) {
            UUID version = scored.session().batteryVersionId();
            return version == null ? key : nameOf(version, key);
        }

        private String nameOf(UUID batteryVersionId, String key) {
            if (!names.containsKey(batteryVersionId)) {
                names.putAll(instruments.stepNames(selection.study().id()));
            }
            return names.getOrDefault(batteryVersionId, Map.of()).getOrDefault(key, key);
        }

        /** Empty if the session did not run this instrument, even if it ran another under the same key. */
        Optional<InstrumentScores> scoresOf(ScoredSession scored, Form form) {
            return scored.instruments().stream()
                    .filter(instrument -> instrument.key().equals(form.key()))
                    .filter(instrument -> nameOf(scored, instrument.key()).equals(form.name()))
                    .findFirst();
        }

        /** In the order in which participants came to them. */
        public List<HeldVisit> visits() {
            return jdbc.sql("""
                            select s.visit_code, max(s.visit_name) as name, count(*) > count(distinct p.id) as repeated,
                                   array_agg(distinct s.battery_version_id) as versions
                            """ + selection.sql("") + """
                            and s.visit_code is not null and s.battery_version_id is not null
                            group by 1 order by min(s.started_at - p.enrolled_at), 1
                            """)
                    .params(selection.filter().parameters())
                    .query((row, number) -> new HeldVisit(
                            row.getString("visit_code"),
                            row.getString("name"),
                            List.of((UUID[]) row.getArray("versions").getArray()),
                            row.getBoolean("repeated")))
                    .list();
        }

        /** It does not check that the session is within the selection. */
        public ScoredSession session(UUID id) {
            return narrowed(sessions.get(id));
        }

        /** Oldest first. */
        public void forEachSession(Consumer<ScoredSession> reader) {
            sessions.forEach(selection.scope(), selection.filter(), session -> reader.accept(narrowed(session)));
        }

        /** Everyone who has a session, by code, with their sessions oldest first. */
        public void forEachParticipant(BiConsumer<Participant, List<ScoredSession>> reader) {
            List<UUID> ids = jdbc.sql("select p.id" + selection.sql("") + "group by p.id order by p.code")
                    .params(selection.filter().parameters())
                    .query((row, number) -> Sql.id(row, "id"))
                    .list();
            for (UUID id : ids) {
                List<ScoredSession> theirs = new ArrayList<>();
                sessions.forEach(
                        selection.scope(),
                        selection.filter().ofParticipant(id),
                        session -> theirs.add(narrowed(session)));
                reader.accept(participants.get(id), theirs);
            }
        }

        /** The session's surveys and adaptive tests that have answers, in the battery's order. */
        public List<Filling> fillings(ScoredSession scored) {
            List<Form> all = forms(scored.session().batteryVersionId());
            Map<String, List<Filling.Version>> versions = new HashMap<>();
            for (List<Responses.Recorded> chain : surveys.apply(scored)) {
                versions.put(
                        chain.get(0).response().stepKey(),
                        chain.stream().map(Extracts::version).toList());
            }
            if (all.stream().anyMatch(form -> form.kind() == Form.Kind.ADAPTIVE)) {
                replays.traces(scored.session())
                        .forEach((key, trace) -> versions.put(key, List.of(version(scored, trace))));
            }
            return all.stream()
                    .filter(form -> versions.containsKey(form.key()))
                    .map(form -> new Filling(form, Objects.requireNonNull(versions.get(form.key()))))
                    .toList();
        }

        private ScoredSession narrowed(ScoredSession scored) {
            return new ScoredSession(
                    scored.session(),
                    scored.participantCode(),
                    scored.siteCode(),
                    scored.arm(),
                    scored.timezone(),
                    scored.batteryCode(),
                    scored.batteryVersion(),
                    scored.batterySha256(),
                    scored.eventsSha256(),
                    scored.instruments().stream()
                            .filter(instrument -> selection.includes(instrument.key()))
                            .toList());
        }
    }

    private static Filling.Version version(Responses.Recorded recorded) {
        Response response = recorded.response();
        return new Filling.Version(
                recorded.answers(),
                response.source(),
                response.recordedBy(),
                response.answeredAt(),
                response.reason() == null ? response.answeredAt() : response.recordedAt(),
                response.reason());
    }

    private static Filling.Version version(ScoredSession scored, List<TraceStep> trace) {
        Session session = scored.session();
        Map<String, JsonNode> answers = new LinkedHashMap<>();
        for (TraceStep step : trace) {
            if (step.response() != null) {
                answers.put(step.item(), IntNode.valueOf(step.response()));
            }
        }
        Instant at = Objects.requireNonNullElse(session.finishedAt(), session.startedAt());
        Actor participant = new Actor(Actor.Kind.PARTICIPANT, session.participantId(), scored.participantCode());
        return new Filling.Version(answers, Response.Source.DEVICE, participant, at, at, null);
    }
}
