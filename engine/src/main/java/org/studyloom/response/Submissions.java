package org.studyloom.response;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.studyloom.calendar.Calendar;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.lock.Locks;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.session.Entries;
import org.studyloom.session.SessionFlag;
import org.studyloom.survey.Answers;
import org.studyloom.survey.Envelope;

/** Answers that come without the participant app: submitted directly, entered by staff, or amended. */
@Service
class Submissions {
    private final Activities activities;
    private final Recording recording;
    private final ResponseRows rows;
    private final Responses responses;
    private final Entries entries;
    private final Calendar calendar;
    private final Participants participants;
    private final Clock clock;
    private final Locks locks;

    Submissions(
            Activities activities,
            Recording recording,
            ResponseRows rows,
            Responses responses,
            Entries entries,
            Calendar calendar,
            Participants participants,
            Clock clock,
            Locks locks) {
        this.activities = activities;
        this.recording = recording;
        this.rows = rows;
        this.responses = responses;
        this.entries = entries;
        this.calendar = calendar;
        this.participants = participants;
        this.clock = clock;
        this.locks = locks;
    }

    /** Gives a rejected response instead of throwing, so that keeping it is committed. Sending it again changes nothing. */
    Response submit(Activity named, Payload payload) {
        Activity activity = activities.answeredAs(named, payload.json().path("form_version_id"));
        CalendarWindow window = activity.window();
        return participants.locked(window.participantId(), () -> {
            Participant participant = participants.get(window.participantId());
            Recording.Place place = activity.place(participant);
            Envelope envelope = payload.judgedBy(place.survey());
            // In a window that may be done again and again, the same answers twice are two responses.
            boolean repeatable = window.persistent()
                    && envelope.errors().isEmpty()
                    && !payload.json().has("submission_id");
            List<Response> sent = rows.select(
                    "window_id = ? and step_key = ? and source = 'direct' and payload_sha256 = ?",
                    window.id(),
                    place.step().key(),
                    payload.sha256());
            if (!sent.isEmpty() && !repeatable) {
                return sent.get(0);
            }
            Instant now = clock.instant();
            var origin = new Recording.Origin(Response.Source.DIRECT, participant.actor(), now, null, null);
            ItemHistory history = new ItemHistory(place.survey(), Map.of());
            if (!envelope.errors().isEmpty()) {
                return recording.record(place, origin, payload, envelope, history);
            }
            payload.json().path("edits").forEach(edit -> history.edit(edit, now));
            UUID session = sessionFor(participant, activity, now, false);
            Response response = recording.record(place.in(session), origin, payload, envelope, history);
            entries.settle(participant, session, now, null);
            return response;
        });
    }

    /** @param answeredAt when the participant answered, such as the time on a paper form; null for now */
    Response enter(Activity activity, Map<String, JsonNode> answers, @Nullable Instant answeredAt, String reason) {
        CalendarWindow window = activity.window();
        return participants.locked(window.participantId(), () -> {
            Participant participant = participants.get(window.participantId());
            Recording.Place place = activity.place(participant);
            locks.requireOpen(participant.id(), window.id(), place.step().key());
            Instant at = Objects.requireNonNullElse(answeredAt, clock.instant());
            if (at.isAfter(clock.instant())) {
                throw Refusal.invalid("answered_at", "This time is in the future.");
            }
            if (window.opensAt() == null
                    || at.isBefore(window.opensAt())
                    || (window.closesAt() != null && !at.isBefore(window.closesAt()))) {
                throw Refusal.invalid(
                        "answered_at",
                        "This time is outside the visit's window. Give the time of the answers, or extend the window.");
            }
            if (!window.persistent() && responses.answered(participant.id()).contains(activity.id())) {
                throw Refusal.conflict("This survey already has answers in this window. Amend those instead.");
            }
            Payload payload = Payload.of(Envelope.of(answers));
            Envelope envelope = valid(payload, place);
            UUID session = sessionFor(participant, activity, at, true);
            var origin = new Recording.Origin(Response.Source.STAFF, Actor.current(), at, null, reason);
            Response response = recording.record(
                    place.in(session), origin, payload, envelope, new ItemHistory(place.survey(), Map.of()));
            entries.settle(participant, session, at, SessionFlag.ENTERED_BY_STAFF);
            return response;
        });
    }

    /** Also turns a rejected response into a record. A null among the changes clears that answer. */
    Response amend(Response previous, Map<String, JsonNode> changes, String reason) {
        return participants.locked(previous.participantId(), () -> {
            locks.requireOpen(previous.participantId(), previous.windowId(), previous.stepKey());
            if (!rows.select("previous_id = ?", previous.id()).isEmpty()) {
                throw Refusal.conflict("These answers have been amended in the meantime. Open the latest version.");
            }
            Participant participant = participants.get(previous.participantId());
            Recording.Place place = responses.placeOf(previous);
            Map<String, JsonNode> before = rows.answers(previous.id());
            Map<String, JsonNode> answers = new LinkedHashMap<>(responses.given(previous, place.survey()));
            answers.putAll(changes);
            Payload payload = Payload.of(Envelope.of(answers));
            Envelope envelope = valid(payload, place);
            if (previous.accepted()
                    && Answers.same(
                            Json.MAPPER.valueToTree(before),
                            Json.MAPPER.valueToTree(envelope.sheet().answers()))) {
                throw Refusal.invalid("answers", "No answer has changed.");
            }
            UUID session = previous.sessionId();
            if (session == null) {
                CalendarWindow window = calendar.window(Objects.requireNonNull(previous.windowId()));
                session = sessionFor(
                        participant,
                        new Activity(window, responses.batteryOf(previous), place.step()),
                        previous.answeredAt(),
                        true);
            }
            var origin = new Recording.Origin(
                    Response.Source.AMENDMENT, Actor.current(), previous.answeredAt(), previous, reason);
            Response response = recording.record(
                    place.in(session), origin, payload, envelope, new ItemHistory(place.survey(), before));
            entries.settle(participant, session, previous.answeredAt(), SessionFlag.AMENDED);
            return response;
        });
    }

    private UUID sessionFor(Participant participant, Activity activity, Instant at, boolean byStaff) {
        boolean held = locks.isLocked(
                participant.id(), activity.window().id(), activity.step().key());
        return activities
                .sessionAwaiting(activity, at, byStaff, held)
                .orElseGet(() -> entries.open(
                        participant, activity.window(), activity.battery().id(), at, held));
    }

    /** Staff still have the form before them, so what they get wrong need not be kept. */
    private static Envelope valid(Payload payload, Recording.Place place) {
        Envelope envelope = payload.judgedBy(place.survey());
        if (!envelope.errors().isEmpty()) {
            throw Refusal.invalid(envelope.errors());
        }
        return envelope;
    }
}
