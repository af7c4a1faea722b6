package org.studyloom.response;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.access.Permission;
import org.studyloom.calendar.Calendar;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.BatteryVersion;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.session.Entries;

/** Finds activities by their ids, which are a window's id, a dot and a step's key. */
@Service
class Activities {
    private static final Pattern ID =
            Pattern.compile("(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})(?:\\.(.+))?");

    /** In a window that is done again and again, answers further apart than this belong to different rounds. */
    private static final Duration ONE_SITTING = Duration.ofHours(2);

    private final Calendar calendar;
    private final Batteries batteries;
    private final Participants participants;
    private final JdbcClient jdbc;

    Activities(Calendar calendar, Batteries batteries, Participants participants, JdbcClient jdbc) {
        this.calendar = calendar;
        this.batteries = batteries;
        this.participants = participants;
        this.jdbc = jdbc;
    }

    /** The activities of the participant's windows that pass the test, in order. */
    List<Activity> of(Participant participant, Predicate<CalendarWindow> wanted) {
        Map<String, Optional<BatteryVersion>> latest = new HashMap<>();
        List<Activity> activities = new ArrayList<>();
        for (CalendarWindow window : calendar.windows(participant.id())) {
            if (wanted.test(window)) {
                latest.computeIfAbsent(window.battery(), code -> batteries.latest(participant.studyId(), code))
                        .ifPresent(version -> version.battery()
                                .instruments()
                                .forEach(step -> activities.add(new Activity(window, version, step))));
            }
        }
        return activities;
    }

    /** A window's id alone names its first instrument. Another participant's is as unknown as one that does not exist. */
    Activity get(String id, Permission forStaff) {
        Matcher parts = ID.matcher(id);
        if (!parts.matches()) {
            throw Refusal.notFound("activity");
        }
        CalendarWindow window = calendar.window(UUID.fromString(parts.group(1)));
        Participant participant = participants.visible(window.participantId(), forStaff);
        // Once a window is done, its activities are those of the battery that it was done with.
        BatteryVersion version = (window.persistent() ? Optional.<UUID>empty() : batteryThatCounts(window))
                .map(batteries::version)
                .or(() -> batteries.latest(participant.studyId(), window.battery()))
                .orElseThrow(() -> Refusal.notFound("activity"));
        String key = parts.group(2);
        InstrumentStep step = version.battery().instruments().stream()
                .filter(one -> key == null || one.key().equals(key))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("activity"));
        return new Activity(window, version, step);
    }

    /** The same activity in the newest battery that had that version of the survey, if any did. */
    Activity answeredAs(Activity activity, JsonNode formVersionId) {
        Predicate<InstrumentStep> fits =
                step -> step.parameters().at("/manifest/form_version_id").equals(formVersionId);
        if (!formVersionId.isTextual() || fits.test(activity.step())) {
            return activity;
        }
        return batteries
                .versions(activity.battery().studyId(), activity.window().battery())
                .stream()
                .flatMap(version -> version
                        .battery()
                        .instrument(activity.step().key())
                        .filter(fits)
                        .map(step -> new Activity(activity.window(), version, step))
                        .stream())
                .findFirst()
                .orElse(activity);
    }

    /**
     * A session that has no answers to this survey, and that they can join. For staff that is any that counts. One
     * without a device is completed by its required surveys, and its optional ones may follow while the window is open.
     */
    Optional<UUID> sessionAwaiting(Activity activity, Instant at, boolean byStaff, boolean held) {
        CalendarWindow window = activity.window();
        boolean inTime = window.closesAt() == null || at.isBefore(window.closesAt());
        return jdbc.sql("""
                select id from session s
                where window_id = ? and battery_version_id = ?
                  and ((counts and ?)
                    or (device_id = ? and (status = 'interrupted' or (counts and ? and finished_at between ? and ?))))
                  and not exists (select from survey_response r where r.session_id = s.id and r.step_key = ?)
                  and ('held' = any (flags)) = ? and 'set_aside' <> all (flags)
                order by counts desc, started_at desc limit 1
                """)
                .params(
                        window.id(),
                        activity.battery().id(),
                        byStaff && !window.persistent(),
                        Entries.NO_DEVICE,
                        inTime,
                        Sql.time(window.persistent() ? at.minus(ONE_SITTING) : Instant.EPOCH),
                        Sql.time(at),
                        activity.step().key(),
                        held)
                .query(UUID.class)
                .optional();
    }

    private Optional<UUID> batteryThatCounts(CalendarWindow window) {
        return jdbc.sql("select battery_version_id from session where window_id = ? and counts limit 1")
                .param(window.id())
                .query(UUID.class)
                .optional();
    }
}
