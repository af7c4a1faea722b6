package org.studyloom.session;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.calendar.Calendar;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.consent.Consents;
import org.studyloom.link.SignIn;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Json;
import org.studyloom.platform.MovableClock;
import org.studyloom.platform.Refusal;

/** Takes the news that a session has begun. Whatever is odd about it becomes a flag, never a refusal. */
@Service
class Starts {
    private static final int MAX_DEVICE_LENGTH = 4000;
    private static final int MAX_LANGUAGE_LENGTH = 20;

    private final JdbcClient jdbc;
    private final SessionRows sessions;
    private final Participants participants;
    private final Calendar calendar;
    private final Consents consents;
    private final Trail trail;
    private final MovableClock clock;
    private final Holds holds;

    /**
     * @param id chosen by the device, so that it can begin offline and repeat this request
     * @param startedAt by the device's clock
     */
    record SessionStart(
            UUID id,
            UUID windowId,
            UUID batteryVersionId,
            @Nullable Integer form,
            @Nullable String language,
            @Nullable JsonNode device,
            Instant startedAt,
            @Nullable DeviceClock clock) {}

    Starts(
            JdbcClient jdbc,
            SessionRows sessions,
            Participants participants,
            Calendar calendar,
            Consents consents,
            Trail trail,
            MovableClock clock,
            Holds holds) {
        this.jdbc = jdbc;
        this.sessions = sessions;
        this.participants = participants;
        this.calendar = calendar;
        this.consents = consents;
        this.trail = trail;
        this.clock = clock;
        this.holds = holds;
    }

    void start(SignIn sender, SessionStart start) {
        UUID id = Refusal.required("id", start.id());
        participants.whileLocked(sender.participantId(), () -> {
            Participant participant = participants.get(sender.participantId());
            Session session = judged(participant, sender, start);
            if (!sessions.insert(session)) {
                if (!sessions.find(id).orElseThrow().participantId().equals(participant.id())) {
                    throw Refusal.conflict("This session id is taken. Give each session a new random one.");
                }
                return;
            }
            trail.record(participant
                    .audit("session.started", participant.code() + " started " + session.describe())
                    .by(participant.actor())
                    .subject("session", id)
                    .detail("window_id", start.windowId())
                    .detail("battery_version_id", start.batteryVersionId())
                    .detail("started_at", session.startedAt())
                    .detail("flags", session.flags()));
            if (holds.guards(session)) {
                holds.holdSession(session);
            } else if (session.windowId() != null && session.flags().stream().noneMatch(SessionFlag::disqualifies)) {
                calendar.started(session.windowId(), session.startedAt());
            }
        });
    }

    private Session judged(Participant participant, SignIn sender, SessionStart start) {
        Instant now = clock.instant();
        Instant deviceTime = DeviceClock.required("started_at", start.startedAt());
        DeviceClock.Corrected started =
                DeviceClock.orTrusted(start.clock()).correct(deviceTime, Instant.EPOCH, now, clock.offset());
        Optional<CalendarWindow> window = ownWindow(participant, Refusal.required("window_id", start.windowId()));
        Optional<String> battery =
                batteryCode(participant, Refusal.required("battery_version_id", start.batteryVersionId()));

        Set<SessionFlag> flags = EnumSet.noneOf(SessionFlag.class);
        if (window.isEmpty()) {
            flags.add(SessionFlag.UNKNOWN_WINDOW);
        }
        if (battery.isEmpty() || (window.isPresent() && !window.get().battery().equals(battery.get()))) {
            flags.add(SessionFlag.WRONG_BATTERY);
        }
        if (started.wrong()) {
            flags.add(SessionFlag.CLOCK_WRONG);
        }
        Consents.Cover cover = consents.coverAt(participant, started.at());
        if (cover != Consents.Cover.COVERED) {
            flags.add(cover == Consents.Cover.NONE ? SessionFlag.NO_CONSENT : SessionFlag.EARLIER_CONSENT);
        }
        SessionFlag.ofSender(sender, started.at()).ifPresent(flags::add);
        return new Session(
                start.id(),
                participant.id(),
                window.map(CalendarWindow::id).orElse(null),
                battery.isPresent() ? start.batteryVersionId() : null,
                window.map(CalendarWindow::eventCode).orElse(null),
                window.map(CalendarWindow::name).orElse(null),
                form(start.form()),
                start.language() == null
                        ? participant.language()
                        : Refusal.requiredText("language", start.language(), MAX_LANGUAGE_LENGTH),
                sender.deviceId(),
                sender.supervised(),
                device(start.device()),
                deviceTime,
                started.at(),
                now,
                Session.Status.IN_PROGRESS,
                null,
                null,
                null,
                false,
                flags,
                0);
    }

    private Optional<CalendarWindow> ownWindow(Participant participant, UUID windowId) {
        return jdbc.sql("select id from visit_window where id = ? and participant_id = ?")
                .params(windowId, participant.id())
                .query(UUID.class)
                .optional()
                .map(calendar::window);
    }

    private Optional<String> batteryCode(Participant participant, UUID versionId) {
        return jdbc.sql("select code from battery_version where id = ? and study_id = ?")
                .params(versionId, participant.studyId())
                .query(String.class)
                .optional();
    }

    private static int form(@Nullable Integer form) {
        if (form != null && form < 0) {
            throw Refusal.invalid("form", "Forms count from 0.");
        }
        return form == null ? 0 : form;
    }

    private static JsonNode device(@Nullable JsonNode device) {
        if (device != null && Json.write(device).length() > MAX_DEVICE_LENGTH) {
            throw Refusal.invalid("device", "Keep the device's description to " + MAX_DEVICE_LENGTH + " characters.");
        }
        return device != null && device.isObject() ? device : Json.MAPPER.createObjectNode();
    }
}
