package org.studyloom.session;

import static org.studyloom.Caller.json;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.stereotype.Component;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.calendar.Calendar;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.BatteryVersion;
import org.studyloom.link.DeviceClaim;
import org.studyloom.link.Links;
import org.studyloom.link.SignIns;
import org.studyloom.participant.Participant;
import org.studyloom.schedule.versions.ScheduleVersions;

/** Sets up a study with a short schedule, and speaks the upload protocol as a participant's phone does. */
@Component
public class Phones {
    private static final String BATTERY = """
            {"code": "%s", "name": "Core", "resume": {"same_device": false},
             "steps": [{"type": "dsst", "parameters": {"duration_s": 30}}]}
            """;

    /** For someone in Toronto who is enrolled at the tests' start, the baseline closes at {@link #BASELINE_CLOSES}. */
    private static final String SCHEDULE = """
            {"name": "Short", "events": [
              {"event_code": "baseline", "name": "Baseline", "battery": "core", "window_after_days": 7},
              {"event_code": "week_4", "name": "Week 4", "battery": "core", "day_offset": 28, "depends_on": "baseline"}],
             "reminder_config": {"reminders": [], "escalation": {"after_hours": 72, "notify_coordinator": true}}}
            """;

    public static final Instant BASELINE_CLOSES = Instant.parse("2027-01-12T05:00:00Z");

    private final Staff staff;
    private final Batteries batteries;
    private final ScheduleVersions schedules;
    private final Links links;
    private final SignIns signIns;
    private final Calendar calendar;
    private final MockMvc mvc;

    Phones(
            Staff staff,
            Batteries batteries,
            ScheduleVersions schedules,
            Links links,
            SignIns signIns,
            Calendar calendar,
            MockMvc mvc) {
        this.staff = staff;
        this.batteries = batteries;
        this.schedules = schedules;
        this.links = links;
        this.signIns = signIns;
        this.calendar = calendar;
        this.mvc = mvc;
    }

    public Staff.TestStudy study() {
        Staff.TestStudy study = staff.study();
        battery(study, "core");
        schedules.publish(study.id(), "short.json", SCHEDULE.getBytes(StandardCharsets.UTF_8));
        return study;
    }

    BatteryVersion battery(Staff.TestStudy study, String code) {
        return batteries.publish(study.id(), BATTERY.replace("%s", code).getBytes(StandardCharsets.UTF_8));
    }

    public Phone of(Participant participant) {
        String link = links.issue(participant.id());
        DeviceClaim device = new DeviceClaim(UUID.randomUUID(), "Android phone", false, true);
        String token =
                signIns.withLink(link.substring(link.indexOf('#') + 1), device).token();
        return new Phone(
                Caller.bearer(mvc, token),
                calendar.windows(participant.id()).get(0).id(),
                batteries.latest(participant.studyId(), "core").orElseThrow());
    }

    /** @param baseline the id of the first window */
    public record Phone(Caller api, UUID baseline, BatteryVersion battery) {
        public Map<String, Object> opening(UUID id, Instant at) {
            return new HashMap<>(
                    Map.of("id", id, "window_id", baseline, "battery_version_id", battery.id(), "started_at", at));
        }

        public UUID start(Instant at) throws Exception {
            UUID id = UUID.randomUUID();
            json(api.post("/api/sessions", opening(id, at)));
            return id;
        }

        public List<SessionEvent> dsst(UUID id, int correct, int wrong) {
            return SyntheticSessions.events(id, battery, EngineTest.START, correct, wrong);
        }

        public ResultActions send(UUID id, List<?> events) throws Exception {
            return api.post("/api/sessions/{id}/events", Map.of("events", events), id);
        }

        public void complete(UUID id, Instant at) throws Exception {
            json(api.post("/api/sessions/{id}/complete", Map.of("finished_at", at), id));
        }

        /** A whole session with two wrong answers. */
        public UUID play(Instant startedAt, Instant finishedAt, int correct) throws Exception {
            UUID id = start(startedAt);
            json(send(id, dsst(id, correct, 2)));
            complete(id, finishedAt);
            return id;
        }
    }
}
