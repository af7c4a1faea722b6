package org.studyloom;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.camunda.bpm.engine.RuntimeService;
import org.camunda.bpm.engine.runtime.ProcessInstance;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Staff.TestStudy;
import org.studyloom.access.Role;
import org.studyloom.audit.RecordedEntry;
import org.studyloom.audit.Trail;
import org.studyloom.calendar.Calendar;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.instrument.Batteries;
import org.studyloom.participant.NewParticipant;
import org.studyloom.participant.Participant;
import org.studyloom.schedule.versions.ScheduleVersion;
import org.studyloom.schedule.versions.ScheduleVersions;
import org.studyloom.workflow.TimeTravel;

/** A study with the battery {@code core}, and the verbs that tests of schedules at work are told in. */
public abstract class RunningStudyTest extends EngineTest {
    /** Baseline is open from 4 to 11 January, and week 4 from 29 January to 8 February. */
    protected static final String TWO_VISITS = """
            {'name': 'Two visits', 'events': [
               {'event_code': 'baseline', 'name': 'Baseline', 'battery': 'core'},
               {'event_code': 'week_4', 'name': 'Week 4', 'battery': 'core', 'day_offset': 28,
                'window_before_days': 3, 'depends_on': 'baseline'}],
             'reminder_config': {
               'reminders': [{'offset_hours': 36, 'channel': 'email', 'template': 'reminder'}],
               'escalation': {'after_hours': 72, 'notify_coordinator': true}}}
            """;

    protected static final Map<String, String> REASON = Map.of("reason", "As agreed with the site");

    @Autowired
    protected Staff staff;

    @Autowired
    protected Calendar calendar;

    @Autowired
    protected Trail trail;

    @Autowired
    protected TimeTravel time;

    @Autowired
    protected RuntimeService runtime;

    @Autowired
    private ScheduleVersions versions;

    @Autowired
    private Batteries batteries;

    protected TestStudy study;
    private Caller admin;

    @BeforeEach
    protected void createStudy() {
        study = staff.study();
        admin = null;
        batteries.publish(study.id(), json("{'code': 'core', 'name': 'Core', 'steps': [{'type': 'dsst'}]}"));
    }

    protected Caller admin() throws Exception {
        admin = admin == null ? staff.as(Role.STUDY_ADMIN, study) : admin;
        return admin;
    }

    /** Single quotes stand for double ones. */
    protected static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    protected static Instant at(String utc) {
        return Instant.parse(utc + ":00Z");
    }

    protected ScheduleVersion publish(String template) {
        return versions.publish(study.id(), "schedule.json", json(template));
    }

    /** Enrols now, in Berlin, which is an hour ahead of UTC in winter. */
    protected Participant enrol(String code) {
        return staff.enrol(study.berlin(), code);
    }

    protected Participant enrol(String code, String arm, String zone, String date) {
        return staff.enrol(
                study.berlin(),
                new NewParticipant(
                        code,
                        "BER",
                        arm,
                        null,
                        zone,
                        "someone@example.org",
                        null,
                        null,
                        date == null ? null : LocalDate.parse(date)));
    }

    protected void advanceTo(String utc) {
        time.advanceTo(at(utc));
    }

    protected void advance(Duration duration) {
        time.advanceTo(clock.instant().plus(duration));
    }

    protected List<CalendarWindow> windows(Participant participant) {
        return calendar.windows(participant.id());
    }

    protected CalendarWindow window(Participant participant, String code) {
        return windows(participant).stream()
                .filter(window -> window.eventCode().equals(code))
                .findFirst()
                .orElseThrow();
    }

    /** The states as the processes stored them, in order of opening. */
    protected List<String> states(Participant participant) {
        return jdbc.sql("""
                select state from visit_window where participant_id = ? and offer <> 'removed'
                order by opens_at, event_code, anchor, occurrence
                """).param(participant.id()).query(String.class).list();
    }

    protected boolean complete(CalendarWindow window) {
        return calendar.finished(window.id(), clock.instant(), clock.instant());
    }

    protected List<Instant> timesOf(Participant participant, String action) {
        return trail.about(participant.id()).stream()
                .filter(entry -> entry.action().equals(action))
                .map(RecordedEntry::at)
                .toList();
    }

    protected List<JsonNode> tasks(String status) throws Exception {
        return items(Caller.json(admin().get("/api/studies/{id}/tasks?status={status}", study.id(), status)));
    }

    protected static List<JsonNode> items(JsonNode page) {
        return StreamSupport.stream(page.path("items").spliterator(), false).toList();
    }

    protected static List<String> texts(List<JsonNode> items, String field) {
        return items.stream().map(item -> item.path(field).asText()).toList();
    }

    protected List<ProcessInstance> instances(Participant participant) {
        return runtime.createProcessInstanceQuery()
                .processInstanceBusinessKey(participant.id().toString())
                .list();
    }

    /** The engine keeps no history, which its own assertion of an ended instance would need. */
    protected boolean isLive(ProcessInstance instance) {
        return runtime.createProcessInstanceQuery()
                        .processInstanceId(instance.getId())
                        .count()
                > 0;
    }

    protected ProcessInstance instance(Participant participant, String keyPrefix) {
        return instances(participant).stream()
                .filter(instance -> instance.getProcessDefinitionKey().startsWith(keyPrefix))
                .findFirst()
                .orElseThrow();
    }

    protected void setAnchor(Participant participant, String anchor, String date) throws Exception {
        Caller.json(admin().put(
                        "/api/participants/{id}/anchors/{anchor}",
                        Map.of("date", date, "reason", "From the clinic's records"),
                        participant.id(),
                        anchor));
    }

    protected JsonNode amend(Participant participant, ScheduleVersion version) throws Exception {
        return Caller.json(admin().post(
                        "/api/studies/{id}/amendments",
                        Map.of(
                                "version_id",
                                version.id(),
                                "participant_ids",
                                List.of(participant.id()),
                                "reason",
                                "v2"),
                        study.id()));
    }
}
