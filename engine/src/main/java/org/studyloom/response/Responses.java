package org.studyloom.response;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.stereotype.Service;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.BatteryVersion;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.participant.Participants;
import org.studyloom.session.Entries;
import org.studyloom.session.InstrumentScores;
import org.studyloom.session.ScoredSession;
import org.studyloom.survey.Survey;

/** Reads responses, for staff and for exports. */
@Service
public class Responses {
    private final ResponseRows rows;
    private final Batteries batteries;
    private final Participants participants;

    /** An accepted version with its items, by name. */
    public record Recorded(Response response, Survey survey, Map<String, JsonNode> answers) {}

    Responses(ResponseRows rows, Batteries batteries, Participants participants) {
        this.rows = rows;
        this.batteries = batteries;
        this.participants = participants;
    }

    static boolean isSurvey(InstrumentScores instrument) {
        return instrument.scorer() != null && instrument.scorer().startsWith(Survey.TYPE + "/");
    }

    /** Gives each of a session's surveys as its accepted versions, oldest first. Use one reader for a whole export. */
    public Function<ScoredSession, Collection<List<Recorded>>> reader() {
        Map<String, Survey> surveys = new HashMap<>();
        return session -> {
            Map<String, List<Recorded>> byStep = new LinkedHashMap<>();
            if (session.instruments().stream().anyMatch(Responses::isSurvey)) {
                for (Response response : rows.select(
                        "session_id = ? and accepted order by step_key, version",
                        session.session().id())) {
                    Survey survey = surveys.computeIfAbsent(
                            response.batteryVersionId() + response.stepKey(),
                            key -> Survey.of(stepOf(response).parameters()));
                    byStep.computeIfAbsent(response.stepKey(), key -> new ArrayList<>())
                            .add(new Recorded(response, survey, rows.answers(response.id())));
                }
            }
            return byStep.values();
        };
    }

    /** The ids of the activities that have answers in a session that counts, or that is being entered. */
    Set<String> answered(UUID participantId) {
        return rows.select("""
                        participant_id = ? and exists (select from session s
                            where s.id = r.session_id and (s.counts or (s.device_id = ? and s.status = 'interrupted'
                    and not s.flags && array['held', 'set_aside'])))
                        """, participantId, Entries.NO_DEVICE).stream()
                .map(response -> response.windowId() + "." + response.stepKey())
                .collect(Collectors.toSet());
    }

    /** Its items, or what can be read of a rejected payload. */
    Map<String, JsonNode> given(Response response, Survey survey) {
        return response.accepted()
                ? rows.answers(response.id())
                : Payload.of(rows.payload(response.id())).judgedBy(survey).given();
    }

    Recording.Place placeOf(Response response) {
        InstrumentStep step = stepOf(response);
        return new Recording.Place(
                participants.get(response.participantId()),
                response.windowId(),
                response.sessionId(),
                response.batteryVersionId(),
                step,
                Survey.of(step.parameters()));
    }

    BatteryVersion batteryOf(Response response) {
        return batteries.version(response.batteryVersionId());
    }

    InstrumentStep stepOf(Response response) {
        return batteryOf(response).battery().instrument(response.stepKey()).orElseThrow();
    }
}
