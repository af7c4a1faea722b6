package org.studyloom.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.studyloom.Caller.json;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.access.Role;
import org.studyloom.participant.Participant;
import org.studyloom.schedule.WindowState;
import org.studyloom.schedule.versions.ScheduleVersions;
import org.studyloom.workflow.TimeTravel;

/** Which sessions complete their window. Every one of them is kept and scored, whether or not it does. */
class CountingTest extends SessionTest {
    private static final Instant CLOSES = Phones.BASELINE_CLOSES;

    @Autowired
    TimeTravel time;

    @Autowired
    ScheduleVersions schedules;

    @Test
    void oneFinishedInTimeCountsHoweverLateItArrivesAndEvenAfterItsSignInHasExpired() throws Exception {
        Instant arrival = START.plus(Duration.ofDays(200));
        time.advanceTo(arrival);
        phone.api().get("/api/participants/self/home").andExpect(status().isUnauthorized());

        UUID id = phone.play(CLOSES.minusSeconds(900), CLOSES.minusSeconds(600), 18);

        assertThat(baselineState()).isEqualTo(WindowState.COMPLETED);
        assertThat(session(id))
                .extracting(Session::finishedAt, Session::endingReceivedAt, Session::flags)
                .containsExactly(CLOSES.minusSeconds(600), arrival, Set.of());
    }

    @Test
    void oneFinishedAtTheClosingInstantIsLate() throws Exception {
        time.advanceTo(CLOSES.plusSeconds(60));

        keptButNotCounted(phone.play(CLOSES.minusSeconds(120), CLOSES, 18), SessionFlag.LATE);
        assertThat(baselineState()).isEqualTo(WindowState.ABANDONED);
    }

    @Test
    void ofSeveralSentAtOnceForOneWindowExactlyOneCounts() throws Exception {
        List<Callable<UUID>> devices = new ArrayList<>();
        for (int correct = 10; correct < 16; correct++) {
            Phones.Phone device = phones.of(participant);
            int score = correct;
            devices.add(() -> device.play(EARLIER, NOW, score));
        }
        List<Session> all = new ArrayList<>();
        ExecutorService pool = Executors.newFixedThreadPool(devices.size());
        try {
            for (Future<UUID> played : pool.invokeAll(devices)) {
                all.add(session(played.get()));
            }
        } finally {
            pool.shutdown();
        }

        assertThat(all)
                .filteredOn(Session::counts)
                .singleElement()
                .satisfies(winner ->
                        assertThat(scores.byVisit(participant.id())).containsEntry("baseline", scores.of(winner.id())));
        assertThat(all)
                .filteredOn(session -> session.flags().equals(Set.of(SessionFlag.DUPLICATE)))
                .hasSize(5);
    }

    @Test
    void aClockThatIsThreeHoursFastIsCorrectedAndFlagged() throws Exception {
        Instant now = CLOSES.minusSeconds(600);
        time.advanceTo(now);
        Duration fast = Duration.ofHours(3);
        DeviceClock deviceClock = new DeviceClock(-fast.toMillis(), NOW, now.plus(fast));
        UUID id = UUID.randomUUID();
        Map<String, Object> opening = phone.opening(id, now.minusSeconds(300).plus(fast));
        opening.put("clock", deviceClock);

        phone.api().post("/api/sessions", opening);
        phone.send(id, phone.dsst(id, 18, 2));
        phone.api()
                .post("/api/sessions/{id}/complete", Map.of("finished_at", now.plus(fast), "clock", deviceClock), id);

        assertThat(session(id))
                .extracting(Session::counts, Session::finishedAt, Session::clockOffsetMs, Session::flags)
                .containsExactly(true, now, -fast.toMillis(), Set.of(SessionFlag.CLOCK_WRONG));
    }

    @Test
    void aRevokedDeviceStillDeliversButOnlyWhatItDidBeforeCounts() throws Exception {
        staff.as(Role.SITE_COORDINATOR, study)
                .post("/api/participants/{id}/access/revoke", Map.of("reason", "Phone lost"), participant.id());
        clock.freezeAt(NOW.plusSeconds(600));

        keptButNotCounted(phone.play(NOW.plusSeconds(60), NOW.plusSeconds(300), 18), SessionFlag.AFTER_REVOCATION);
        UUID before = phone.play(EARLIER, NOW.minusSeconds(1), 18);

        assertThat(session(before))
                .extracting(Session::counts, Session::flags)
                .containsExactly(true, Set.of(SessionFlag.REVOKED_DEVICE));
        phone.api().get("/api/sessions/{id}", before).andExpect(status().isUnauthorized());
    }

    @Test
    void oneForSomeoneElsesWindowLeavesThatWindowAlone() throws Exception {
        UUID foreign = phones.of(staff.enrol(study.toronto(), "S-002")).baseline();

        keptButNotCounted(
                new Phones.Phone(phone.api(), foreign, phone.battery()).play(NOW, NOW, 18), SessionFlag.UNKNOWN_WINDOW);
        assertThat(calendar.window(foreign).state()).isEqualTo(WindowState.UNSTARTED);
    }

    @Test
    void oneOfAnotherBatteryDoesNotCount() throws Exception {
        Phones.Phone mistaken = new Phones.Phone(phone.api(), phone.baseline(), phones.battery(study, "other"));

        keptButNotCounted(mistaken.play(EARLIER, NOW, 18), SessionFlag.WRONG_BATTERY);
    }

    @Test
    void oneDoneBeforeItsWindowOpensDoesNotCount() throws Exception {
        Phones.Phone early = new Phones.Phone(
                phone.api(), calendar.windows(participant.id()).get(1).id(), phone.battery());

        keptButNotCounted(early.play(EARLIER, NOW, 18), SessionFlag.NOT_OFFERED);
    }

    @Test
    void oneThatArrivesBeforeTheVisitThatDatesItsWindowCountsOnceThatHasArrived() throws Exception {
        schedules.publish(study.id(), "chain.json", """
                {"name": "Chain", "events": [{"event_code": "baseline", "battery": "core"},
                  {"event_code": "next", "battery": "core", "anchor": "visit:baseline:completed"}]}
                """.getBytes(StandardCharsets.UTF_8));
        Participant chained = staff.enrol(study.toronto(), "S-002");
        Phones.Phone first = phones.of(chained);
        Phones.Phone next = new Phones.Phone(
                first.api(), calendar.windows(chained.id()).get(1).id(), first.battery());
        clock.freezeAt(NOW.plusSeconds(600));
        UUID early = next.play(NOW.plusSeconds(300), NOW.plusSeconds(400), 18);
        assertThat(session(early).flags()).containsExactly(SessionFlag.NOT_OFFERED);

        first.play(NOW, NOW.plusSeconds(100), 18);

        assertThat(session(early)).extracting(Session::counts, Session::flags).containsExactly(true, Set.of());
        assertThat(calendar.window(next.baseline()).state()).isEqualTo(WindowState.COMPLETED);
    }

    @Test
    void aDeclineIsTakenOnceHoweverOftenItIsSent() throws Exception {
        for (int time = 0; time < 2; time++) {
            json(phone.api()
                    .post(
                            "/api/participants/self/windows/{id}/decline",
                            Map.of("declined_at", EARLIER),
                            phone.baseline()));
        }

        assertThat(baselineState()).isEqualTo(WindowState.DECLINED);
        assertThat(entries("window.declined")).hasSize(1);
    }

    private void keptButNotCounted(UUID id, SessionFlag why) {
        assertThat(session(id)).extracting(Session::counts, Session::flags).containsExactly(false, Set.of(why));
        assertThat(scores.of(id).get("dsst")).containsEntry("correct", 18.0);
        assertThat(scores.byVisit(participant.id())).isEmpty();
    }
}
