package org.studyloom.adherence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.Role;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.link.DeviceClaim;
import org.studyloom.link.Links;
import org.studyloom.link.SignIns;
import org.studyloom.participant.Participant;
import org.studyloom.schedule.Adherence;

class AdherenceReportsTest extends RunningStudyTest {
    @Autowired
    Links links;

    @Autowired
    SignIns signIns;

    static String diary(int days) {
        return """
                {'name': 'Diary', 'events': [{'event_code': 'diary', 'battery': 'core', 'interval_days': 1,
                   'occurrences': %d, 'time_windows': [{'start': '11:00', 'length': 'PT2H'}]},
                   {'event_code': 'extra', 'battery': 'core', 'required': false, 'window_after_days': 0}]}
                """.formatted(days);
    }

    @Test
    void fiftyThreeOfAHundredIsFiftyThreePercentAndAThousandAreAllCounted() throws Exception {
        publish(diary(100));
        Participant hundred = enrol("S-001", "control", null, "2026-01-01");
        windows(hundred).stream()
                .filter(CalendarWindow::required)
                .limit(53)
                .forEach(window -> calendar.finished(window.id(), window.opensAt(), window.opensAt()));
        publish(diary(1000));
        enrol("S-002", "treatment", null, "2020-01-01");

        admin().get("/api/studies/{id}/adherence/participants", study.id())
                .andExpect(jsonPath("$.items[0].adherence.noncompliant").value(1000))
                .andExpect(jsonPath("$.items[1].adherence.adherence_percent").value(53))
                .andExpect(
                        jsonPath("$.items[1].adherence.noncompliance_percent").value(47));
        admin().get("/api/studies/{id}/adherence", study.id())
                .andExpect(jsonPath("$.study.offered").value(1100))
                .andExpect(jsonPath("$.arms[0].adherence.adherence_percent").value(53))
                .andExpect(jsonPath("$.sites[1].adherence.adherence_percent").doesNotExist())
                .andExpect(jsonPath("$.weeks[0].week").value("2019-12-30"))
                .andExpect(jsonPath("$.weeks[0].adherence.offered").value(5));
        admin().get("/api/participants/{id}/adherence/days", hundred.id())
                .andExpect(jsonPath("$.total").value(100))
                .andExpect(jsonPath("$.items[0].date").value("2026-01-01"));
    }

    @Test
    void theKeptCountsFollowEveryChangeOfAWindow(@Autowired AdherenceTotals totals) throws Exception {
        publish(diary(9));
        Participant steady = enrol("S-001");
        Participant moved = enrol("S-002", "treatment", null, null);
        Participant leaving = enrol("S-003", null, null, "2027-01-02");
        List<Participant> all = List.of(steady, moved, leaving);
        List<ThrowingCallable> changes = List.of(
                () -> advanceTo("2027-01-04T10:30"),
                () -> calendar.started(window(steady, "diary").id(), clock.instant()),
                () -> complete(window(steady, "diary")),
                () -> calendar.declined(window(leaving, "diary").id(), at("2027-01-02T10:30")),
                () -> setAnchor(moved, "enrollment", "2027-01-12"),
                () -> setAnchor(moved, "enrollment", "2026-12-29"),
                () -> advanceTo("2027-01-06T10:30"),
                () -> calendar.finished(windows(steady).get(2).id(), at("2027-01-05T10:10"), at("2027-01-05T10:20")),
                () -> amend(steady, publish(diary(9).replace("'diary',", "'diary', 'name': 'Journal',"))),
                () -> Caller.json(admin().post("/api/participants/{id}/withdraw", REASON, leaving.id())));

        for (ThrowingCallable change : changes) {
            assertThatNoException().isThrownBy(change);
            assertCountsOf(all);
            totals.catchUp();
            assertCountsOf(all);
        }

        assertThat(CalendarWindow.adherence(windows(steady))).isEqualTo(new Adherence(2, 0, 1));
        assertThat(jdbc.sql("table adherence_change").query().listOfRows()).isEmpty();
        admin().get("/api/studies/{id}/participants?sort=last_completed", study.id())
                .andExpect(jsonPath("$.items[0].last_completed_at").value("2027-01-05T10:20:00Z"));
    }

    /** The reports against the participants' own calendars. */
    private void assertCountsOf(List<Participant> all) throws Exception {
        Map<String, Adherence> own = new TreeMap<>();
        Map<String, Adherence> weeks = new TreeMap<>();
        for (Participant participant : all) {
            own.put(participant.code(), CalendarWindow.adherence(windows(participant)));
            for (CalendarWindow window : windows(participant)) {
                Adherence one = CalendarWindow.adherence(List.of(window));
                if (one.offered() > 0) {
                    LocalDate day = LocalDate.ofInstant(window.opensAt(), participant.zone());
                    weeks.merge(day.with(DayOfWeek.MONDAY).toString(), one, Adherence::plus);
                }
            }
        }
        assertThat(reported("/adherence/participants", "items", "code")).isEqualTo(own);
        assertThat(reported("/adherence", "weeks", "week")).isEqualTo(weeks);
    }

    private Map<String, Adherence> reported(String path, String list, String key) throws Exception {
        Map<String, Adherence> found = new TreeMap<>();
        for (JsonNode item :
                Caller.json(admin().get("/api/studies/{id}" + path, study.id())).path(list)) {
            JsonNode counts = item.path("adherence");
            found.put(
                    item.path(key).asText(),
                    new Adherence(
                            counts.path("compliant").asLong(),
                            counts.path("noncompliant").asLong(),
                            counts.path("unknown").asLong()));
        }
        return found;
    }

    @Test
    void theEventDayReportGroupsWindowsByAnchorAndDay() throws Exception {
        publish(diary(2));
        Participant participant = enrol("S-001");
        Participant finished = enrol("S-002", "control", null, "2026-01-01");
        advanceTo("2027-01-05T10:30");

        admin().get("/api/studies/{study}/participants/{id}/adherence/eventday", study.id(), participant.id())
                .andExpect(jsonPath("$[0].type").value("EventDayAdherenceReport"))
                .andExpect(jsonPath("$[0].startEventId").value("enrollment"))
                .andExpect(jsonPath("$[0].eventTimestamp").value("2027-01-04T09:00:00Z"))
                .andExpect(jsonPath("$[0].entries.0[1].timeWindows[0].state").value("ignored"))
                .andExpect(jsonPath("$[0].entries.1[0].sessionGuid").value("diary"))
                .andExpect(jsonPath("$[0].entries.1[0].timeWindows[0].state").value("unstarted"));
        admin().get("/api/studies/{id}/participants/adherence/eventday?active_only=true", study.id())
                .andExpect(jsonPath("$.total").value(1))
                .andExpect(jsonPath("$.items[0].code").value("S-001"));

        String link = links.issue(participant.id());
        Caller self = Caller.bearer(
                mvc,
                signIns.withLink(
                                link.substring(link.indexOf('#') + 1),
                                new DeviceClaim(UUID.randomUUID(), "Test", false, true))
                        .token());
        self.get("/api/studies/{id}/participants/self/adherence/eventday", study.id())
                .andExpect(jsonPath("$[0].eventTimestamp").value("2027-01-04T09:00:00Z"));
        self.get("/api/studies/{study}/participants/{id}/adherence/eventday", study.id(), finished.id())
                .andExpect(status().isForbidden());
    }

    @Test
    void aSitesMonitorCountsNothingOfAnotherSite() throws Exception {
        publish(diary(2));
        enrol("S-001", "control", null, "2026-01-01");
        Caller monitor = staff.as(Role.MONITOR, study.toronto());

        monitor.get("/api/studies/{id}/adherence", study.id())
                .andExpect(jsonPath("$.study.offered").value(0))
                .andExpect(jsonPath("$.sites.length()").value(1));
        monitor.get("/api/studies/{id}/adherence/participants", study.id())
                .andExpect(jsonPath("$.total").value(0));
        monitor.get("/api/studies/{id}/participants/adherence/eventday", study.id())
                .andExpect(jsonPath("$.total").value(0));
    }

    @Test
    void aDiaryRaisesOneTaskWhichClosesWhenAdherenceRecovers() throws Exception {
        publish(diary(20));
        Participant participant = enrol("S-001");

        advanceTo("2027-01-06T00:00");
        assertThat(texts(tasks("open"), "kind")).containsExactly("low_adherence");
        for (int day = 2; day < 10; day++) {
            assertThat(tasks("open")).hasSize(1);
            CalendarWindow window = windows(participant).get(day + 1);
            time.advanceTo(window.opensAt());
            complete(window);
        }

        assertThat(tasks("open")).isEmpty();
        assertThat(timesOf(participant, "task.raised")).hasSize(1);
    }

    @Test
    void aResolvedAdherenceTaskIsNotRaisedAgainForAWeek() throws Exception {
        publish(diary(20));
        enrol("S-001");
        advanceTo("2027-01-05T00:00");
        Caller.json(admin().post(
                        "/api/tasks/{id}/resolve",
                        Map.of("outcome", "Called"),
                        tasks("open").get(0).path("id").asText()));

        advance(Duration.ofDays(7));
        assertThat(tasks("open")).isEmpty();
        advance(Duration.ofDays(1));
        assertThat(tasks("open")).hasSize(1);
    }
}
