package org.studyloom.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.Role;
import org.studyloom.participant.Participant;

class LifeEventsTest extends RunningStudyTest {
    @Test
    void windowsThatPassDuringAPauseCountAsNothing() throws Exception {
        publish(TimeAndRemindersTest.daily("11:00", 4, 1));
        Participant participant = enrol("S-001");
        advanceTo("2027-01-04T13:00");

        act(participant, "pause");
        advanceTo("2027-01-07T10:30");
        act(participant, "resume");

        assertThat(states(participant)).containsExactly("ignored", "not_applicable", "not_applicable", "unstarted");
        assertThat(timesOf(participant, "window.opened"))
                .containsExactly(at("2027-01-04T10:00"), at("2027-01-07T10:30"));
    }

    @Test
    void aPausedStudyPausesEveryoneAndLeavesTheirOwnPausesAlone() throws Exception {
        publish(TWO_VISITS);
        Participant active = enrol("S-001");
        Participant paused = enrol("S-002");
        act(paused, "pause");

        Caller.json(admin().post("/api/studies/{id}/pause", REASON, study.id()));
        advanceTo("2027-01-08T00:00");
        assertThat(states(active)).startsWith("not_applicable");
        assertThat(timesOf(active, "window.reminded")).isEmpty();
        Caller.json(admin().post("/api/studies/{id}/resume", REASON, study.id()));

        assertThat(states(active)).startsWith("unstarted");
        assertThat(states(paused)).startsWith("not_applicable");
    }

    @Test
    void withdrawalEndsEverythingButKeepsWhatWasDoneBeforeIt() throws Exception {
        publish(TWO_VISITS);
        Participant participant = enrol("S-001");
        advanceTo("2027-01-08T00:00");
        CalendarWindow baseline = window(participant, "baseline");

        act(participant, "withdraw");

        assertThat(states(participant)).containsExactly("not_applicable", "not_applicable");
        assertThat(instances(participant)).isEmpty();
        assertThat(tasks("open")).isEmpty();
        assertThat(complete(baseline)).isFalse();
        assertThat(calendar.finished(baseline.id(), at("2027-01-07T12:00"), at("2027-01-07T12:05")))
                .isTrue();
        assertThat(states(participant)).containsExactly("completed", "not_applicable");
        assertThat(instances(participant)).isEmpty();
        admin().post("/api/participants/{id}/resume", REASON, participant.id()).andExpect(status().isConflict());
    }

    @Test
    void extendingAMissedWindowReopensItAndItsDependants() throws Exception {
        publish(TWO_VISITS);
        Participant participant = enrol("S-001");
        advanceTo("2027-01-13T12:00");
        MAIL.purgeEmailFromAllMailboxes();

        admin().post(
                        "/api/windows/{id}/extend",
                        Map.of("last_day", "2027-01-15", "reason", "In hospital"),
                        window(participant, "baseline").id())
                .andExpect(jsonPath("$.closes_at").value("2027-01-15T23:00:00Z"))
                .andExpect(jsonPath("$.end_day").value(11));
        advance(Duration.ZERO);

        assertThat(states(participant)).containsExactly("unstarted", "not_yet_available");
        assertThat(MAIL.getReceivedMessages()).hasSize(1);
        assertThat(tasks("open")).isEmpty();
        advanceTo("2027-01-16T00:00");
        assertThat(timesOf(participant, "window.missed")).endsWith(at("2027-01-15T23:00"));
    }

    @Test
    void aCancelledVisitLetsItsDependantsGoAheadAndAMissedOneDoesNot() throws Exception {
        publish(TWO_VISITS);
        Participant cancelled = enrol("S-001");
        Participant missed = enrol("S-002");
        advanceTo("2027-01-08T00:00");

        Caller.json(admin().post(
                        "/api/windows/{id}/cancel",
                        REASON,
                        window(cancelled, "baseline").id()));
        Caller.json(admin().post(
                        "/api/windows/{id}/mark-missed",
                        REASON,
                        window(missed, "baseline").id()));

        assertThat(tasks("open")).isEmpty();
        advanceTo("2027-01-29T00:00");
        assertThat(states(cancelled)).containsExactly("not_applicable", "unstarted");
        assertThat(states(missed)).containsExactly("ignored", "not_applicable");
        assertThat(timesOf(missed, "window.missed")).containsExactly(at("2027-01-08T00:00"));
    }

    @Test
    void cancellingAVisitThatOthersCountFromAsksStaffForTheDate() throws Exception {
        publish("""
                {'name': 'Anchored', 'events': [{'event_code': 'a', 'battery': 'core'},
                   {'event_code': 'b', 'battery': 'core', 'anchor': 'visit:a:completed', 'day_offset': 7}]}
                """);
        Participant participant = enrol("S-001");
        Caller.json(admin().post(
                        "/api/windows/{id}/cancel",
                        REASON,
                        window(participant, "a").id()));
        assertThat(texts(tasks("open"), "title")).containsExactly("Visits after a have no dates for S-001");

        setAnchor(participant, "visit:a:completed", "2027-01-04");
        advanceTo("2027-01-11T00:00");

        assertThat(states(participant)).containsExactly("not_applicable", "unstarted");
        assertThat(tasks("open")).isEmpty();
    }

    @Test
    void anUnscheduledVisitOpensAndClosesByItsOwnTimers() throws Exception {
        publish(TWO_VISITS);
        Participant participant = enrol("S-001");
        advanceTo("2027-02-01T00:00");

        Caller.json(admin().post(
                        "/api/participants/{id}/windows",
                        Map.of(
                                "name", "Repeat test",
                                "battery", "core",
                                "first_day", "2027-02-03",
                                "last_day", "2027-02-04",
                                "reason", "Interrupted"),
                        participant.id()));
        advanceTo("2027-02-06T00:00");

        assertThat(timesOf(participant, "window.opened")).endsWith(at("2027-02-02T23:00"));
        assertThat(timesOf(participant, "window.missed")).endsWith(at("2027-02-04T23:00"));
    }

    @Test
    void aDeclinedVisitIsPutBeforeStaffAtOnce() throws Exception {
        publish(TWO_VISITS);
        Participant participant = enrol("S-001");

        calendar.declined(window(participant, "baseline").id(), START);

        assertThat(states(participant)).containsExactly("declined", "not_applicable");
        assertThat(texts(tasks("open"), "title")).containsExactly("S-001 declined Baseline");
        assertThat(instances(participant)).isEmpty();
    }

    @Test
    void anchorsKeepTheirUpdateRulesAndTheirHistory() throws Exception {
        publish("""
                {'name': 'Anchors',
                 'anchors': [{'id': 'dose', 'update': 'immutable'}, {'id': 'scan', 'update': 'future_only'}],
                 'bursts': [{'id': 'diary', 'origin': 'scan', 'interval_days': 7, 'occurrences': 2, 'update': 'immutable'}],
                 'events': [{'event_code': 'a', 'battery': 'core', 'anchor': 'dose'},
                   {'event_code': 'b', 'battery': 'core', 'anchor': 'study_burst:diary', 'window_after_days': 0}]}
                """);
        Participant participant = enrol("S-001");
        setAnchor(participant, "dose", "2027-03-01");
        setAnchor(participant, "scan", "2027-02-01");

        setAnchor(participant, "scan", "2027-02-03");

        for (String anchor : new String[] {"dose", "scan"}) {
            admin().put(
                            "/api/participants/{id}/anchors/{anchor}",
                            Map.of("date", "2027-02-02", "reason", "Typo"),
                            participant.id(),
                            anchor)
                    .andExpect(status().isConflict());
        }
        admin().get("/api/participants/{id}/calendar", participant.id())
                .andExpect(jsonPath("$.anchors[2].date").value("2027-02-03"))
                .andExpect(jsonPath("$.anchors[2].history[1].date").value("2027-02-01"));
        assertThat(window(participant, "b").opensAt()).isEqualTo(at("2027-01-31T23:00"));
    }

    @Test
    void aChangeNeedsAReasonAndTheRightSite() throws Exception {
        publish(TWO_VISITS);
        Participant participant = enrol("S-001");
        CalendarWindow baseline = window(participant, "baseline");
        Caller elsewhere = staff.as(Role.SITE_COORDINATOR, study.toronto());

        admin().post("/api/windows/{id}/cancel", Map.of("reason", " "), baseline.id())
                .andExpect(jsonPath("$.errors[0].path").value("reason"));
        admin().put(
                        "/api/participants/{id}/timezone",
                        Map.of("timezone", "Mars/Olympus", "reason", "Moved"),
                        participant.id())
                .andExpect(jsonPath("$.errors[0].path").value("timezone"));
        elsewhere.post("/api/windows/{id}/cancel", REASON, baseline.id()).andExpect(status().isNotFound());
        elsewhere.get("/api/participants/{id}/windows", participant.id()).andExpect(status().isNotFound());
        staff.as(Role.MONITOR, study)
                .post("/api/participants/{id}/withdraw", REASON, participant.id())
                .andExpect(status().isForbidden());
        assertThat(states(participant)).startsWith("unstarted");
    }

    private void act(Participant participant, String action) throws Exception {
        Caller.json(admin().post("/api/participants/{id}/{action}", REASON, participant.id(), action));
    }
}
