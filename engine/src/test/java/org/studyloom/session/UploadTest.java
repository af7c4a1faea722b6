package org.studyloom.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.studyloom.Caller.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.access.Role;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Transactions;
import org.studyloom.schedule.WindowState;
import org.studyloom.scoring.Run;
import org.studyloom.scoring.SyntheticRuns;

class UploadTest extends SessionTest {
    @Test
    void aSessionIsScoredFromItsTrialsAndCompletesItsWindow() throws Exception {
        UUID id = phone.start(EARLIER);
        assertThat(baselineState()).isEqualTo(WindowState.STARTED);
        phone.send(id, phone.dsst(id, 18, 2))
                .andExpect(jsonPath("$.stored.length()").value(22));
        phone.complete(id, NOW);

        assertThat(baselineState()).isEqualTo(WindowState.COMPLETED);
        assertThat(session(id).flags()).isEmpty();
        assertThat(scores.byVisit(participant.id()).get("baseline").get("dsst"))
                .containsEntry("correct", 18.0)
                .containsEntry("attempted", 20.0)
                .containsEntry("errors", 2.0)
                .containsEntry("accuracy", 0.9);
    }

    @Test
    void everyRequestCanBeRepeated() throws Exception {
        UUID id = UUID.randomUUID();
        for (int time = 0; time < 4; time++) {
            phone.api()
                    .post("/api/sessions", phone.opening(id, EARLIER))
                    .andExpect(jsonPath("$.id").value(id.toString()));
            phone.send(id, phone.dsst(id, 18, 2))
                    .andExpect(jsonPath("$.stored.length()").value(22));
            phone.complete(id, NOW);
        }

        assertThat(storedEvents(id)).isEqualTo(22);
        assertThat(session(id))
                .extracting(Session::revision, Session::counts, Session::flags)
                .containsExactly(1, true, Set.of());
        assertThat(entries("session.started")).hasSize(1);
        assertThat(entries("session.completed")).hasSize(1);
    }

    @Test
    void theTrailHoldsTheHashOfRawEventsThatCannotBeChanged() throws Exception {
        UUID id = phone.play(EARLIER, NOW, 18);

        byte[] raw = staff.as(Role.MONITOR, study)
                .get("/api/sessions/{id}/events", id)
                .andReturn()
                .getResponse()
                .getContentAsByteArray();
        assertThat(new String(raw, StandardCharsets.UTF_8).lines()).hasSize(22);
        assertThat(entries("session.completed")
                        .get(0)
                        .details()
                        .get("events_sha256")
                        .asText())
                .isEqualTo(Hashes.sha256(raw));
        for (String change : List.of(
                "update session_event set data = '{}'", "delete from session_event", "delete from session_scoring")) {
            assertThatThrownBy(() -> jdbc.sql(change).update()).hasMessageContaining("append-only");
        }
    }

    @Test
    void theServersScoreIsTheRecordAndADifferenceIsFlagged() throws Exception {
        UUID id = phone.start(EARLIER);
        List<SessionEvent> events = phone.dsst(id, 18, 2);
        SessionEvent report = events.get(21);
        events.set(
                21,
                new SessionEvent(
                        0, 21, report.type(), "dsst", START, report.data().replace("18.0", "60.0")));
        phone.send(id, events);
        phone.complete(id, NOW);

        assertThat(scores.of(id).get("dsst")).containsEntry("correct", 18.0);
        assertThat(session(id).flags()).containsExactly(SessionFlag.REPLAY_MISMATCH);
    }

    @Test
    void trialsThatArriveAfterTheEndingAreKeptAndScored() throws Exception {
        UUID id = phone.start(EARLIER);
        List<SessionEvent> events = phone.dsst(id, 18, 2);
        SessionEvent straggler = events.remove(7);
        phone.send(id, events);
        phone.complete(id, NOW);
        assertThat(session(id).flags()).contains(SessionFlag.MISSING_TRIALS);
        assertThat(scores.of(id)).isEmpty();

        phone.send(id, List.of(straggler));

        assertThat(session(id).flags()).containsExactly(SessionFlag.LATE_EVENTS);
        assertThat(scores.of(id).get("dsst")).containsEntry("correct", 18.0);
        assertThat(entries("session.rescored")).hasSize(1);
    }

    @Test
    void trialsThatArriveWhileTheEndingCommitsAreScoredToo(@Autowired Transactions transactions) throws Exception {
        UUID id = phone.start(EARLIER);
        List<SessionEvent> events = phone.dsst(id, 18, 2);
        phone.send(id, events.subList(0, 10));
        FutureTask<ResultActions> upload = new FutureTask<>(() -> phone.send(id, events.subList(10, 22)));

        transactions.run(() -> {
            assertThatNoException().isThrownBy(() -> phone.complete(id, NOW));
            new Thread(upload).start();
            await().until(() -> upload.isDone()
                    || jdbc.sql("select exists (select from pg_locks where not granted)")
                            .query(Boolean.class)
                            .single());
        });

        upload.get().andExpect(jsonPath("$.stored.length()").value(12));
        assertThat(session(id).flags()).containsExactly(SessionFlag.LATE_EVENTS);
        assertThat(scores.of(id).get("dsst")).containsEntry("correct", 18.0);
    }

    @Test
    void aBatchMayRepeatItselfOverlapAnotherOrFillItsGaps() throws Exception {
        UUID id = phone.start(EARLIER);
        List<SessionEvent> events = phone.dsst(id, 18, 2);

        for (List<Integer> indexes : List.of(List.of(0, 0, 3), List.of(1, 4), List.of(2), List.of(4, 5))) {
            phone.send(id, indexes.stream().map(events::get).toList())
                    .andExpect(jsonPath("$.stored[*].index").value(contains(indexes.toArray())))
                    .andExpect(jsonPath("$.kept_for_review").isEmpty());
        }

        assertThat(storedEvents(id)).isEqualTo(6);
    }

    @Test
    void anEventThatContradictsAStoredOneOrCannotBeReadIsKeptBesideIt() throws Exception {
        UUID id = phone.start(EARLIER);
        phone.send(id, List.of(new SessionEvent(0, 0, "note", null, START, "\"first\"")));

        JsonNode receipt = json(phone.send(
                id,
                List.of(
                        new SessionEvent(0, 0, "note", null, START, "\"second\""),
                        Map.of("index", 1, "type", "note", "at", "yesterday"),
                        new SessionEvent(0, 2, "note", null, START, "\"NUL \\u0000, a quote \\\" and 😀\""))));

        assertThat(receipt.path("stored").toString()).isEqualTo("[{\"part\":0,\"index\":2}]");
        assertThat(receipt.path("kept_for_review").findValuesAsText("index")).containsExactly("0", "1");
        assertThat(session(id).flags()).containsExactly(SessionFlag.KEPT_FOR_REVIEW);
        Caller monitor = staff.as(Role.MONITOR, study);
        assertThat(text(monitor.get("/api/sessions/{id}/events", id)))
                .contains("first", "NUL \\u0000, a quote \\\" and 😀")
                .doesNotContain("second");
        assertThat(text(monitor.get(
                        "/api/sessions/{id}/kept/{hash}",
                        id,
                        receipt.at("/kept_for_review/0/kept_as").asText())))
                .contains("second");
    }

    @Test
    void aBodyThatIsNotJsonIsRefusedWithItsPlaceAndKept() throws Exception {
        UUID id = phone.start(EARLIER);
        String body = "{\"events\": [{\"index\": 0, \"da";

        String reply = text(
                phone.api().post("/api/sessions/{id}/events", body, id).andExpect(status().isUnprocessableEntity()));

        assertThat(reply).contains("line 1", "kept for review as " + Hashes.sha256(body));
        assertThat(text(staff.as(Role.MONITOR, study).get("/api/sessions/{id}/kept/{hash}", id, Hashes.sha256(body))))
                .isEqualTo(body);
    }

    @Test
    void twentyMegabytesAreStoredAndMoreThanTheLimitIsRefusedClearly() throws Exception {
        UUID id = phone.start(EARLIER);

        phone.send(id, List.of(large(0, 20)))
                .andExpect(jsonPath("$.stored[0].index").value(0));
        phone.send(id, List.of(large(1, 25)))
                .andExpect(status().isPayloadTooLarge())
                .andExpect(jsonPath("$.detail").value("The request is larger than the limit of 25 MB."));
        phone.send(id, List.of(large(1, 0)));
        phone.complete(id, NOW);

        String raw = text(staff.as(Role.MONITOR, study).get("/api/sessions/{id}/events", id));
        assertThat(raw.lines().map(line -> line.length() / (1024 * 1024))).containsExactly(20, 0);
    }

    @Test
    void eventsOfAnySizeAreReadBackWholeAndInOrderAcrossPages(@Autowired SessionEvents stored) throws Exception {
        UUID id = phone.start(EARLIER);
        List<SessionEvent> sent = IntStream.range(0, 4000)
                .mapToObj(index -> new SessionEvent(
                        0,
                        index,
                        "note",
                        null,
                        START,
                        "\"" + "é".repeat(index % 1000 == 999 ? 1020 + index / 500 : 1) + "\""))
                .toList();
        phone.send(id, sent);

        List<SessionEvent> read = new ArrayList<>();
        stored.forEach(id, read::add);

        assertThat(read).isEqualTo(sent);
    }

    @Test
    void aTrialThatRepeatsAKeyIsKeptAndFlaggedInsteadOfScored() throws Exception {
        UUID id = phone.start(EARLIER);
        List<SessionEvent> events = phone.dsst(id, 18, 2);
        String twice = "{\"response\":\"0\"," + events.get(3).data().substring(1);
        events.set(3, new SessionEvent(0, 3, "trial", "dsst", START, twice));

        phone.send(id, events);
        phone.complete(id, NOW);

        assertThat(session(id).flags()).contains(SessionFlag.UNREADABLE_TRIALS);
        assertThat(text(staff.as(Role.MONITOR, study).get("/api/sessions/{id}/events", id)))
                .contains(twice);
    }

    @Test
    void aLargeTrialOfTinyValuesIsStoredAsWrittenAndFlaggedInsteadOfScored() throws Exception {
        UUID id = phone.start(EARLIER);
        String trace = "[" + "1.50,[],".repeat(1_000_000) + "1e999]";

        phone.send(id, List.of(new SessionEvent(0, 0, "trial", "dsst", START, trace)));
        phone.complete(id, NOW);

        assertThat(session(id).flags()).contains(SessionFlag.UNREADABLE_TRIALS);
        assertThat(text(staff.as(Role.MONITOR, study).get("/api/sessions/{id}/events", id))
                        .contains(trace))
                .isTrue();
    }

    @Test
    void aSessionBegunOnOneDeviceCanBeFinishedOnAnother() throws Exception {
        UUID id = phone.start(EARLIER);
        phone.send(id, phone.dsst(id, 18, 2).subList(0, 3));
        Phones.Phone tablet = phones.of(participant);
        assertThat(json(phone.api().get("/api/participants/self/home")).path("unfinished"))
                .isEmpty();
        tablet.api()
                .get("/api/participants/self/home")
                .andExpect(jsonPath("$.unfinished[0].id").value(id.toString()));
        phone.api().post("/api/sessions/{id}/complete", Map.of("outcome", "interrupted", "finished_at", EARLIER), id);

        Run again = SyntheticRuns.dsst(
                phone.battery().battery().instruments().get(0), Session.seed(id, "dsst", 1), 0, 12, 0);
        List<SessionEvent> events = new ArrayList<>();
        again.trials()
                .forEach(trial ->
                        events.add(new SessionEvent(1, events.size(), "trial", "dsst", NOW, trial.toString())));
        events.add(new SessionEvent(1, events.size(), "instrument_finished", "dsst", NOW, "{}"));
        tablet.send(id, events);
        tablet.complete(id, NOW);

        assertThat(session(id).counts()).isTrue();
        assertThat(session(id).flags()).contains(SessionFlag.RESUMED, SessionFlag.RESTARTED);
        assertThat(scores.of(id).get("dsst")).containsEntry("correct", 12.0);
        assertThat(storedEvents(id)).isEqualTo(3 + 14);
    }

    @Test
    void twoDevicesThatResumeAsTheSamePartDoNotMixTheirTrials() throws Exception {
        UUID id = phone.start(EARLIER);
        phone.send(id, List.of(new SessionEvent(1, 0, "trial", "dsst", NOW, "\"phone\"")));

        phones.of(participant)
                .send(id, List.of(new SessionEvent(1, 1, "trial", "dsst", NOW, "\"tablet\"")))
                .andExpect(jsonPath("$.stored").isEmpty())
                .andExpect(jsonPath("$.kept_for_review[0].index").value(1));

        phone.send(id, List.of(new SessionEvent(1, 1, "trial", "dsst", NOW, "\"phone\"")))
                .andExpect(jsonPath("$.stored[0].index").value(1));
        assertThat(session(id).flags()).containsExactly(SessionFlag.KEPT_FOR_REVIEW);
    }

    @Test
    void nobodyReachesAnotherParticipantsSessionOrWindow() throws Exception {
        UUID id = phone.start(EARLIER);
        Phones.Phone other = phones.of(staff.enrol(study.toronto(), "S-002"));

        other.api().post("/api/sessions", other.opening(id, NOW)).andExpect(status().isConflict());
        other.send(id, other.dsst(id, 1, 1)).andExpect(status().isNotFound());
        other.api()
                .post("/api/sessions/{id}/complete", Map.of("finished_at", NOW), id)
                .andExpect(status().isNotFound());
        other.api().get("/api/sessions/{id}", id).andExpect(status().isNotFound());
        other.api()
                .post("/api/participants/self/windows/{id}/decline", Map.of("declined_at", NOW), phone.baseline())
                .andExpect(status().isNotFound());
        assertThat(storedEvents(id)).isZero();
    }

    @Test
    void staffReadOnlyTheirOwnSitesAndAParticipantGetsNoScores() throws Exception {
        UUID id = phone.play(EARLIER, NOW, 18);
        Caller own = staff.as(Role.SITE_COORDINATOR, study.toronto());
        Caller neighbour = staff.as(Role.SITE_COORDINATOR, study.berlin());

        own.get("/api/sessions/{id}", id)
                .andExpect(jsonPath("$.instruments[0].scores[0].value").value(18.0));
        own.get("/api/participants/{id}/scores", participant.id())
                .andExpect(jsonPath("$.items[0].visit_code").value("baseline"));
        own.get(
                        "/api/studies/{id}/sessions?from=2027-01-04&to=2027-01-04&status=completed&flagged=false&participant=s-0",
                        study.id())
                .andExpect(jsonPath("$.total").value(1));
        own.get("/api/studies/{id}/sessions?flagged=true", study.id())
                .andExpect(jsonPath("$.total").value(0));
        neighbour.get("/api/sessions/{id}", id).andExpect(status().isNotFound());
        neighbour.get("/api/sessions/{id}/events", id).andExpect(status().isNotFound());
        neighbour
                .get(
                        "/api/studies/{id}/sessions?site_id={site}",
                        study.id(),
                        study.toronto().id())
                .andExpect(jsonPath("$.total").value(0));
        assertThat(json(phone.api().get("/api/sessions/{id}", id)).fieldNames())
                .toIterable()
                .containsExactly("id", "status", "started_at", "finished_at");
    }

    private static SessionEvent large(int index, int megabytes) {
        return new SessionEvent(0, index, "recording", null, START, "\"" + "a".repeat(megabytes * 1024 * 1024) + "\"");
    }

    private static String text(ResultActions reply) throws Exception {
        return new String(reply.andReturn().getResponse().getContentAsByteArray(), StandardCharsets.UTF_8);
    }
}
