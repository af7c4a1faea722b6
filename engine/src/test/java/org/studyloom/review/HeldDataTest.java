package org.studyloom.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.SignedStudyTest;
import org.studyloom.schedule.WindowState;
import org.studyloom.session.Phones;
import org.studyloom.session.Session;
import org.studyloom.session.SessionEvent;
import org.studyloom.session.SessionFlag;

class HeldDataTest extends SignedStudyTest {
    private static final Map<String, Object> EVERYTHING = Map.of();

    @Test
    void aSessionAfterTheLockIsKeptAndCountsOnceItIsAccepted() throws Exception {
        UUID week4 = openWeek4();
        sign(admin(), "casebook", participant.id(), "lock");
        UUID late = play();

        assertThat(stored(late).flags()).contains(SessionFlag.HELD);
        assertThat(sessions.get(late).instruments()).isNotEmpty();
        assertThat(calendar.window(week4).state()).isEqualTo(WindowState.UNSTARTED);
        assertThat(requests("casebook", participant.id())).containsExactly("signed");
        assertThat(signatures.covers(late)).isFalse();
        assertThat(texts(tasks("open"), "kind")).containsExactly("held_data");

        decide("accept").andExpect(status().isForbidden());
        unlock(EVERYTHING);
        decide("accept").andExpect(jsonPath("$.status").value("accepted"));
        assertThat(stored(late).counts()).isTrue();
        assertThat(calendar.window(week4).state()).isEqualTo(WindowState.COMPLETED);
        assertThat(requests("casebook", participant.id())).containsExactly("superseded", "awaiting_signature");
        assertThat(tasks("open")).isEmpty();
        decide("set-aside").andExpect(status().isConflict());
    }

    @Test
    void aSessionThatEndsAfterTheLockCanBeSetAside() throws Exception {
        openWeek4();
        UUID late = phone.start(clock.instant());
        sign(admin(), "casebook", participant.id(), "lock");
        Caller.json(phone.send(late, survey(ANSWERS)));
        phone.complete(late, clock.instant());
        Caller.json(decide("set-aside"));

        assertThat(stored(late).flags()).contains(SessionFlag.SET_ASIDE).doesNotContain(SessionFlag.HELD);
        assertThat(stored(late).counts()).isFalse();
        assertThat(requests("casebook", participant.id())).containsExactly("signed");
        admin().post("/api/participants/{id}/unlock", REASON, participant.id());
        admin().post("/api/sessions/{id}/choose", REASON, late).andExpect(status().isConflict());
    }

    @Test
    void lateTrialsStayApartFromASignedSessionHoweverOftenTheyAreSent() throws Exception {
        sign(admin(), "session", session, "lock");
        String before = sessions.get(session).eventsSha256();
        Caller.json(phone.send(session, survey(ANSWERS)));
        assertThat(holds()).isEmpty();

        List<SessionEvent> more = List.of(new SessionEvent(0, 2, "step_finished", "habits", START, "{\"rt\":1.50}"));
        for (int attempt = 0; attempt < 3; attempt++) {
            phone.send(session, more).andExpect(jsonPath("$.stored[0].index").value(2));
        }
        assertThat(texts(holds(), "events")).containsExactly("1");
        assertThat(sessions.get(session).eventsSha256()).isEqualTo(before);
        assertThat(download("/api/sessions/{id}/events", session)).doesNotContain("1.50");
        assertThat(download("/api/holds/{id}/events", id(holds().get(0)))).contains("{\"rt\":1.50}");

        unlock(Map.of("window_id", phone.baseline()));
        Caller.json(decide("accept"));
        assertThat(download("/api/sessions/{id}/events", session)).contains("{\"rt\":1.50}");
        assertThat(requests("session", session)).containsExactly("superseded", "awaiting_signature");
    }

    @Test
    void anInterruptedSessionIsNotCompletedUnderALock() throws Exception {
        openWeek4();
        UUID resumed = phone.start(clock.instant());
        Caller.json(phone.api()
                .post(
                        "/api/sessions/{id}/complete",
                        Map.of("outcome", "interrupted", "finished_at", clock.instant()),
                        resumed));
        lock(EVERYTHING);
        Caller.json(phone.send(resumed, survey(ANSWERS)));
        Instant finishedAt = clock.instant();
        phone.complete(resumed, finishedAt);
        assertThat(stored(resumed).status()).isEqualTo(Session.Status.INTERRUPTED);

        advance(Duration.ofDays(30));
        unlock(EVERYTHING);
        Caller.json(decide("accept"));
        assertThat(stored(resumed).counts()).isTrue();
        assertThat(stored(resumed).finishedAt()).isEqualTo(finishedAt);
    }

    @Test
    void aDirectSubmissionAndADeclineAreHeldToo() throws Exception {
        UUID week4 = openWeek4();
        lock(EVERYTHING);
        Caller.json(
                phone.api().post("/api/participants/me/activities/{id}/submit", envelope(ANSWERS), week4 + ".habits"));
        advance(Duration.ofMinutes(1));
        Caller.json(phone.api()
                .post("/api/participants/self/windows/{id}/decline", Map.of("declined_at", clock.instant()), week4));

        assertThat(texts(holds(), "kind")).containsExactly("decline", "session");
        assertThat(calendar.window(week4).state()).isEqualTo(WindowState.UNSTARTED);
        unlock(EVERYTHING);
        Caller.json(decide("accept"));
        assertThat(calendar.window(week4).state()).isEqualTo(WindowState.DECLINED);
    }

    @Test
    void staffChooseWhichOfTwoSessionsCountsOrExcludeIt() throws Exception {
        UUID second = play();
        admin().post("/api/sessions/{id}/choose", Map.of("reason", ""), second)
                .andExpect(status().isUnprocessableEntity());
        Caller.json(admin().post("/api/sessions/{id}/choose", REASON, second));
        assertThat(List.of(stored(session).counts(), stored(second).counts())).containsExactly(false, true);
        assertThat(stored(session).flags()).contains(SessionFlag.DUPLICATE);

        Caller.json(admin().post("/api/sessions/{id}/exclude", REASON, second));
        assertThat(items(Caller.json(admin().get("/api/participants/{id}/scores", participant.id()))))
                .isEmpty();
        assertThat(window(participant, "baseline").state()).isEqualTo(WindowState.COMPLETED);
        Caller.json(admin().post("/api/sessions/{id}/choose", REASON, second));
        assertThat(stored(second).counts()).isTrue();

        advance(Duration.ofDays(9));
        admin().post("/api/sessions/{id}/choose", REASON, play()).andExpect(status().isConflict());
    }

    private UUID openWeek4() {
        advanceTo("2027-01-29T09:00");
        UUID week4 = window(participant, "week_4").id();
        phone = new Phones.Phone(phoneNow().api(), week4, phone.battery());
        return week4;
    }

    private List<JsonNode> holds() throws Exception {
        return items(Caller.json(admin().get("/api/participants/{id}/holds", participant.id())));
    }

    private ResultActions decide(String how) throws Exception {
        return admin().post("/api/holds/{id}/{how}", REASON, id(holds().get(0)), how);
    }

    private String download(String path, UUID id) throws Exception {
        return admin().get(path, id).andReturn().getResponse().getContentAsString();
    }
}
