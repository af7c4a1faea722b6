package org.studyloom.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.access.InstrumentLimits;
import org.studyloom.access.Role;
import org.studyloom.cat.AdaptiveTest;
import org.studyloom.cat.BankFile;
import org.studyloom.cat.TraceStep;
import org.studyloom.instrument.AdaptiveStep;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.ItemBanks;
import org.studyloom.platform.Json;

/** A battery in which a high score on the demo's adaptive test opens the DSST. */
class AdaptiveSessionTest extends SessionTest {
    private static final String BATTERY = """
            {"code": "core", "name": "Core", "steps": [{"type": "cat", "bank": "tiredness"},
              {"type": "dsst", "when": {"type": "and", "conditions": [
                {"type": "score_threshold", "instrument": "tiredness", "score": "t_score", "threshold": 60},
                {"type": "age_range", "min_age": 18}]}, "if_missing": "show"}]}""";

    @Autowired
    ItemBanks banks;

    @Autowired
    Batteries batteries;

    private UUID id;

    @BeforeEach
    void begin() throws Exception {
        banks.publish(
                study.id(),
                Files.readAllBytes(Path.of("../ops/demo/tiredness.bank.csv")),
                BankFile.About.file("tiredness.csv"));
        batteries.publish(study.id(), BATTERY.getBytes(StandardCharsets.UTF_8));
        phone = phones.of(participant);
        id = phone.start(EARLIER);
    }

    @Test
    void aHiddenTestTakesItsTraceAndTheBranchThatReadItWithIt(@Autowired InstrumentLimits limits) throws Exception {
        finish(trials(1));
        Caller monitor = staff.as(Role.MONITOR, study);
        limits.set(monitor.id(), study.id(), "cat:tiredness", InstrumentLimits.Level.HIDDEN);

        assertThat(Caller.json(monitor.get("/api/sessions/{id}/replay", id)).toString())
                .isEqualTo("{\"tests\":[],\"branches\":[]}");
    }

    @Test
    void aLowScoreLeavesTheTaskOutAndTheEvaluationIsStored() throws Exception {
        List<ObjectNode> trials = trials(1);
        JsonNode replay = finish(trials);

        assertThat(session(id).flags()).isEmpty();
        assertThat(sessions.get(id).instruments())
                .extracting(InstrumentScores::outcome)
                .containsExactly(InstrumentScores.Outcome.FINISHED, InstrumentScores.Outcome.NOT_SHOWN);
        assertThat(replay.at("/tests/0/steps")).hasSameSizeAs(trials);
        assertThat(replay.at("/tests/0/agrees").asBoolean()).isTrue();
        JsonNode branch = replay.at("/branches/0");
        assertThat(branch.at("/verdict/inputs/scores.tiredness.t_score").asDouble())
                .isEqualTo(scores.of(id).get("tiredness").get("t_score"))
                .isLessThan(60);
        assertThat(branch.at("/verdict/matched_rules/0").asText()).isEqualTo("part_1_fails");
        assertThat(branch.at("/table/sha256").asText())
                .isEqualTo(
                        phone.battery().battery().branches().get(0).decision().sha256());
        assertThat(staff.as(Role.SITE_COORDINATOR, study.berlin())
                        .get("/api/sessions/{id}/replay", id)
                        .andReturn()
                        .getResponse()
                        .getStatus())
                .isEqualTo(404);
    }

    @Test
    void aDeviceThatLeavesOutWhatTheServerWouldShowIsFlagged() throws Exception {
        JsonNode replay = finish(trials(4));
        assertThat(session(id).flags()).containsExactly(SessionFlag.REPLAY_MISMATCH);
        assertThat(replay.at("/branches/0/verdict/shown").asBoolean()).isTrue();
        assertThat(replay.at("/branches/0/agrees").asBoolean()).isFalse();
    }

    @Test
    void aDifferentEstimateIsFlaggedAndTheServersIsKept() throws Exception {
        List<ObjectNode> trials = trials(1);
        ObjectNode last = trials.get(trials.size() - 1).withObjectProperty("trace");
        double theta = last.get("theta").asDouble();
        last.put("theta", theta + 1e-7);
        assertThat(finish(trials).at("/tests/0/agrees").asBoolean()).isFalse();
        assertThat(session(id).flags()).containsExactly(SessionFlag.REPLAY_MISMATCH);
        assertThat(scores.of(id).get("tiredness").get("theta")).isCloseTo(theta, within(1e-6));
    }

    @Test
    void aTestWithAnImpossibleAnswerHasNoScore() throws Exception {
        List<ObjectNode> trials = trials(1);
        trials.get(1).put("response", "5");
        finish(trials);
        assertThat(session(id).flags()).contains(SessionFlag.UNREADABLE_TRIALS);
        assertThat(scores.of(id)).isEmpty();
    }

    @Test
    void anAgeTurnsAtLocalMidnightAndALeapDayBirthdayOnTheFirstOfMarch() {
        assertThat(Age.of(
                        LocalDate.of(2008, 2, 29), Instant.parse("2027-03-01T04:59:59Z"), ZoneId.of("America/Toronto")))
                .isEqualTo(new Age(18, Instant.parse("2027-03-01T05:00:00Z")));
    }

    private List<ObjectNode> trials(int category) {
        AdaptiveStep design =
                AdaptiveStep.of(phone.battery().battery().instruments().get(0));
        List<TraceStep> trace =
                new AdaptiveTest(design.bank(), design.settings(), design.rule().table()).run(item -> category);
        return trace.stream()
                .map(step -> Json.MAPPER.<ObjectNode>valueToTree(Map.of(
                        "index",
                        trace.indexOf(step),
                        "stimulus",
                        step.item(),
                        "response",
                        "" + category,
                        "trace",
                        step)))
                .toList();
    }

    /** Sends the trials and says that the DSST was left out. Gives the replay. */
    private JsonNode finish(List<ObjectNode> trials) throws Exception {
        List<SessionEvent> events = new ArrayList<>();
        trials.forEach(
                trial -> events.add(new SessionEvent(0, events.size(), "trial", "tiredness", NOW, trial.toString())));
        events.add(new SessionEvent(0, events.size(), "instrument_finished", "tiredness", NOW, "{}"));
        events.add(new SessionEvent(0, events.size(), "branch_passed_over", "dsst", NOW, "{}"));
        Caller.json(phone.send(id, events));
        phone.complete(id, NOW);
        return Caller.json(staff.as(Role.MONITOR, study).get("/api/sessions/{id}/replay", id));
    }
}
