package org.studyloom.branch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.InstrumentLimits;
import org.studyloom.decision.Decisions;
import org.studyloom.decision.Dmn;
import org.studyloom.participant.Participant;
import org.studyloom.schedule.Offer;
import org.studyloom.session.SyntheticSessions;

class ScoresSteerTheScheduleTest extends RunningStudyTest {
    static final String FOLLOW_UP = """
            {'name': 'Follow-up', 'branches': [{'id': 'is_it_low', 'decision': 'speed', 'depends_on': 'baseline'}],
             'safety_thresholds': [{'instrument': 'dsst', 'score': 'correct', 'at_most': 5}],
             'events': [{'event_code': 'baseline', 'battery': 'core'},
               {'event_code': 'retest', 'battery': 'core', 'day_offset': 14, 'depends_on': 'is_it_low', 'when': 'low'},
               {'event_code': 'routine', 'battery': 'core', 'day_offset': 28, 'depends_on': 'is_it_low',
                'if_missed': 'continue'}]}
            """;

    @Autowired
    Decisions decisions;

    @Autowired
    SyntheticSessions sessions;

    @Autowired
    InstrumentLimits limits;

    @BeforeEach
    void publishTheProtocol() {
        publishTable("FIRST", "< 25 => \"low\"");
        publish(FOLLOW_UP);
    }

    @Test
    void theScoreOfTheVisitJustDonePicksThePath() {
        Participant low = enrol("S-001");
        Participant usual = enrol("S-002");
        assertThat(window(low, "retest").offer()).isEqualTo(Offer.UNDECIDED);
        advance(Duration.ofHours(1));

        score(low, START, 24);
        score(usual, START, 25);
        advanceTo("2027-01-18T12:00");

        assertThat(states(low)).containsExactly("completed", "unstarted", "not_applicable");
        assertThat(states(usual)).containsExactly("completed", "not_applicable", "not_yet_available");
        assertThat(timesOf(low, "window.opened")).endsWith(at("2027-01-17T23:00"));
    }

    @Test
    void theScoresThatAGatewayReadAreWithheldWithTheirInstrument() throws Exception {
        Participant participant = enrol("S-001");
        advance(Duration.ofHours(1));
        score(participant, START, 24);
        String history = "/api/participants/" + participant.id() + "/history";
        assertThat(Caller.json(admin().get(history)).findValuesAsText("correct"))
                .contains("24");

        limits.set(admin().id(), study.id(), "dsst", InstrumentLimits.Level.HIDDEN);

        assertThat(Caller.json(admin().get(history)).findValuesAsText("correct"))
                .isEmpty();
    }

    @Test
    void aLateResultDoesNotRewindTheGatewayButTellsStaff() throws Exception {
        Participant low = enrol("S-001");
        Participant usual = enrol("S-002");
        advanceTo("2027-01-12T12:00");

        score(low, at("2027-01-11T20:00"), 10);
        score(usual, at("2027-01-11T20:00"), 40);

        assertThat(states(low)).containsExactly("completed", "not_applicable", "not_yet_available");
        assertThat(tasks("open")).singleElement().satisfies(task -> {
            assertThat(task.path("kind").asText()).isEqualTo("branch_review");
            assertThat(task.path("participant_code").asText()).isEqualTo("S-001");
        });
    }

    @Test
    void aTableThatFailsLosesNoResult() throws Exception {
        publishTable("UNIQUE", "< 25 => \"low\"", "< 30 => \"low\"");
        publish(FOLLOW_UP);
        Participant participant = enrol("S-001");
        advance(Duration.ofHours(1));

        score(participant, START, 20);

        assertThat(states(participant)).containsExactly("completed", "not_applicable", "not_yet_available");
        assertThat(texts(tasks("open"), "detail")).singleElement().asString().contains("default path");
    }

    @Test
    void aScoreAtTheSafetyThresholdGoesToAClinicianEvenIfItCameTooLateToCount() throws Exception {
        Participant atThreshold = enrol("S-001");
        Participant above = enrol("S-002");
        advanceTo("2027-01-12T12:00");

        score(atThreshold, at("2027-01-12T11:00"), 5);
        score(above, at("2027-01-12T11:00"), 6);

        JsonNode first = tasks("open").get(0);
        assertThat(texts(tasks("open"), "kind")).containsExactly("safety", "missed_visit", "missed_visit");
        assertThat(first.path("role").asText()).isEqualTo("clinician_reviewer");
        assertThat(first.path("detail").asText()).contains("was 5", "5 or less");
    }

    @Test
    void someoneWhoTookAPathThatAnAmendmentRemovesStaysOnTheirVersion() throws Exception {
        Participant low = enrol("S-001");
        advance(Duration.ofHours(1));
        score(low, START, 20);

        JsonNode report = amend(low, publish(FOLLOW_UP.replace("retest", "second_opinion")));

        assertThat(report.at("/stayed/0/obstacle").asText()).contains("a path that the new version does not have");
    }

    private void publishTable(String policy, String... rules) {
        decisions.publish(
                study.id(),
                "speed.dmn",
                Dmn.file(Dmn.decision("speed", policy, "scores.baseline.dsst.correct => path", rules)));
    }

    private void score(Participant participant, Instant startedAt, int correct) {
        sessions.dsst(window(participant, "baseline").id(), startedAt, correct, 0);
    }
}
