package org.studyloom.response;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.calendar.Calendar;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Json;
import org.studyloom.survey.Element;
import org.studyloom.survey.Envelope;
import org.studyloom.survey.Question;
import org.studyloom.survey.Survey;
import org.studyloom.task.Concern;
import org.studyloom.task.Tasks;

/** The one path from any submission, whatever its runtime or source, to a response with its items and audit events. */
@Service
class Recording {
    private static final int MAX_TRAIL_VALUE_LENGTH = 1000;

    private final ResponseRows rows;
    private final Calendar calendar;
    private final Tasks tasks;
    private final ResponseCheck check;
    private final Trail trail;
    private final Clock clock;

    /** Which survey, of which session, the answers belong to. */
    record Place(
            Participant participant,
            @Nullable UUID windowId,
            @Nullable UUID sessionId,
            UUID batteryVersionId,
            InstrumentStep step,
            Survey survey) {
        Place in(UUID session) {
            return new Place(participant, windowId, session, batteryVersionId, step, survey);
        }
    }

    /** Who gave them, when, and in place of what. */
    record Origin(
            Response.Source source,
            Actor by,
            Instant answeredAt,
            @Nullable Response previous,
            @Nullable String reason) {}

    Recording(ResponseRows rows, Calendar calendar, Tasks tasks, ResponseCheck check, Trail trail, Clock clock) {
        this.rows = rows;
        this.calendar = calendar;
        this.tasks = tasks;
        this.check = check;
        this.trail = trail;
        this.clock = clock;
    }

    /** Keeps the payload in any case, and writes items only if the envelope has no errors. Needs the participant's lock. */
    Response record(Place place, Origin origin, Payload payload, Envelope envelope, ItemHistory history) {
        Participant participant = place.participant();
        Response previous = origin.previous();
        UUID id = UUID.randomUUID();
        Response response = new Response(
                id,
                previous == null ? id : previous.firstId(),
                previous == null ? null : previous.id(),
                previous == null ? 1 : previous.version() + 1,
                participant.id(),
                place.windowId(),
                place.sessionId(),
                place.batteryVersionId(),
                place.step().key(),
                origin.source(),
                payload.sha256(),
                envelope.errors(),
                origin.answeredAt(),
                clock.instant(),
                origin.by(),
                origin.reason());
        rows.insert(
                response,
                payload.bytes(),
                Json.MAPPER.valueToTree(
                        PageQc.read(place.survey(), payload.json().path("qc"))));
        if (!response.accepted()) {
            attest(place, response);
            tasks.raise(Concern.about(
                            participant,
                            Concern.Kind.REJECTED_ANSWERS,
                            cause(place, remediedIn(response)),
                            "Review the answers of " + participant.code() + " to "
                                    + place.step().name().in("en"),
                            "They failed the survey's checks, so they were neither recorded nor scored. They are kept under the participant's Surveys, where they can be corrected.")
                    .inWindow(place.windowId()));
            return response;
        }
        Stream.of(response.sessionId(), response.firstId(), response.windowId())
                .filter(Objects::nonNull)
                .forEach(where ->
                        tasks.causeGone(participant.id(), cause(place, where), "Valid answers were recorded."));
        boolean amended = origin.source() == Response.Source.AMENDMENT;
        List<ItemEvent> events = history.endingAt(
                envelope,
                amended ? ItemEvent.Cause.AMENDED : ItemEvent.Cause.ENTERED,
                origin.by().kind() == Actor.Kind.PARTICIPANT ? origin.answeredAt() : response.recordedAt());
        rows.insertItems(
                response,
                participant.studyId(),
                place.survey(),
                envelope.sheet().answers());
        rows.insertEvents(response, events);
        attest(place, response);
        Map<String, Element> questions =
                place.survey().questions().stream().collect(Collectors.toMap(Element::name, element -> element));
        events.forEach(event -> trail.record(entry(
                place,
                response,
                event,
                Objects.requireNonNull(questions.get(event.name())).asked())));
        return response;
    }

    /**
     * Where valid answers make up for rejected ones: in their session, or if they have none anywhere in their window.
     * Another round of a persistent window makes up for nothing, so there only a correction does.
     */
    private UUID remediedIn(Response rejected) {
        if (rejected.sessionId() != null) {
            return rejected.sessionId();
        }
        UUID window = rejected.windowId();
        return window == null || calendar.window(window).persistent() ? rejected.firstId() : window;
    }

    private static String cause(Place place, UUID remediedIn) {
        return "answers:" + remediedIn + ":" + place.step().key();
    }

    private void attest(Place place, Response response) {
        trail.record(entry(place, response).detail(ResponseCheck.DETAIL, check.sha256(response.id())));
    }

    private static AuditEntry entry(Place place, Response response) {
        String what = "Answers of " + place.participant().code() + " to "
                + place.step().name().in("en");
        Participant participant = place.participant();
        AuditEntry entry = switch (response.source()) {
            case STAFF -> participant.audit("response.entered", what + " entered on their behalf");
            case AMENDMENT -> participant.audit("response.amended", what + " amended");
            case DEVICE, DIRECT ->
                response.accepted()
                        ? participant.audit("response.submitted", what + " submitted")
                        : participant
                                .audit("response.rejected", what + " rejected and kept for review")
                                .detail(
                                        "errors",
                                        response.errors().stream()
                                                .map(error -> error.code() + " " + Objects.toString(error.path(), ""))
                                                .toList());
        };
        return entry.by(response.recordedBy())
                .subject("response", response.id())
                .reason(response.reason())
                .detail("version", response.version())
                .detail("form_version_id", place.survey().manifest().formVersionId())
                .detail("payload_sha256", response.payloadSha256());
    }

    private static AuditEntry entry(Place place, Response response, ItemEvent event, Question question) {
        String verb = switch (event.action()) {
            case CREATE -> "entered";
            case UPDATE -> "changed";
            case CLEAR -> "cleared";
        };
        AuditEntry entry = place.participant()
                .audit("item." + verb, "Answer of " + place.participant().code() + " to " + event.name() + " " + verb)
                .by(response.recordedBy())
                .subject("response", response.id())
                .reason(response.reason())
                .instrument(place.step().key())
                .detail("item_oid", event.itemOid())
                .detail("cause", event.cause())
                .detail("at", event.at());
        boolean harmless = isHarmless(question, event.oldValue()) && isHarmless(question, event.newValue());
        return harmless
                ? entry.change(event.name(), event.oldValue(), event.newValue())
                : entry.identifying(event.name(), event.oldValue(), event.newValue());
    }

    /** The trail can never be erased, so only codes, numbers and times go in as they are: nothing typed freely. */
    private static boolean isHarmless(Question question, @Nullable JsonNode value) {
        return value == null
                || (!question.valueType().mayIdentify()
                        && question.fits(value)
                        && value.toString().length() <= MAX_TRAIL_VALUE_LENGTH);
    }
}
