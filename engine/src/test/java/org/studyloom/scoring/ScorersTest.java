package org.studyloom.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.studyloom.instrument.BuiltInBattery;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.platform.Json;

class ScorersTest {
    private static final InstrumentStep DSST = BuiltInBattery.read("""
            {"code": "core", "name": "Core", "steps": [{"type": "dsst"}]}
            """.getBytes(StandardCharsets.UTF_8))
            .instruments()
            .get(0);

    private final Run run = SyntheticRuns.dsst(DSST, "seed", 0, 40, 10);

    @Test
    void anHonestRunRaisesNoFlagInWhateverOrderItsTrialsCome() {
        Collections.reverse(run.trials());
        Scored scored = Scorers.score(DSST, run);

        assertThat(scored.scorer()).isEqualTo("dsst/1");
        assertThat(scored.flags()).isEmpty();
        assertThat(scored.scores())
                .containsExactly(
                        entry("correct", Score.of(40)),
                        entry("attempted", Score.of(50)),
                        entry("errors", Score.of(10)),
                        entry("accuracy", Score.of(0.8)));
    }

    @Test
    void theDevicesVerdictIsNotTrusted() {
        trial(45).put("correct", true);
        assertScoredAsBefore(Flag.REPLAY_MISMATCH);
    }

    @Test
    void theDevicesStimulusIsNotTrusted() {
        trial(3).put("stimulus", trial(4).path("stimulus").asText());
        assertScoredAsBefore(Flag.REPLAY_MISMATCH);
    }

    @Test
    void theDevicesScoreIsNotTrusted() {
        ((ObjectNode) Objects.requireNonNull(run.deviceScores()).path("correct")).put("value", 41);
        assertScoredAsBefore(Flag.REPLAY_MISMATCH);
    }

    @Test
    void aRepeatedTrialCountsOnce() {
        run.trials().add(trial(0));
        assertScoredAsBefore(Flag.REPLAY_MISMATCH);
    }

    @Test
    void answersAfterTheEndDoNotCount() {
        run.trials().add(trial(0).deepCopy().put("index", 51));
        assertScoredAsBefore(Flag.REPLAY_MISMATCH);
    }

    @Test
    void practiceCountsForNothing() {
        run.trials()
                .add(
                        0,
                        trial(45)
                                .deepCopy()
                                .put("phase", "practice")
                                .put("index", 0)
                                .put("focus_lost", true));
        assertScoredAsBefore();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "null",
                "[1]",
                "{'phase': 'test', 'block': 'main', 'index': 1e40, 'onset_ms': 0}",
                "{'phase': 'test', 'block': 'main', 'index': 0, 'onset_ms': 1e999}",
                "{'phase': 'test', 'block': 'main', 'index': 0, 'onset_ms': 0, 'response': '1'}"
            })
    void whatIsNotATrialIsFlaggedAndLeftOut(String junk) {
        run.trials().add(0, Json.read(junk.replace('\'', '"'), JsonNode.class));
        assertScoredAsBefore(Flag.UNREADABLE_TRIALS);
    }

    @Test
    void aHiddenTabIsFlagged() {
        trial(7).put("focus_lost", true);
        assertScoredAsBefore(Flag.HIDDEN_TAB);
    }

    @Test
    void droppedFramesAreFlaggedOnlyPastATenth() {
        trial(7).put("dropped_frames", 500);
        assertScoredAsBefore();
        trial(8).put("dropped_frames", 200);
        assertScoredAsBefore(Flag.DROPPED_FRAMES);
    }

    @Test
    void hammeringOnTheKeysIsImplausible() {
        assertThat(Scorers.score(DSST, SyntheticRuns.dsst(DSST, "seed", 0, 50, 400))
                        .flags())
                .containsExactly(Flag.IMPLAUSIBLE_SPEED);
    }

    @Test
    void aRunThatStopsShortHasNoScore() {
        Scored scored = Scorers.score(DSST, new Run("seed", 0, run.trials().subList(0, 20), null));
        assertThat(scored.scores().values()).hasSize(4).containsOnly(Score.INCOMPLETE);
        assertThat(scored.flags()).isEmpty();
    }

    @Test
    void aRunWithAGapHasNoScore() {
        run.trials().remove(20);
        Scored scored = Scorers.score(DSST, run);
        assertThat(scored.scores().values()).containsOnly(Score.INCOMPLETE);
        assertThat(scored.flags()).containsExactly(Flag.REPLAY_MISMATCH);
    }

    @Test
    void anotherSeedOrFormDoesNotReplay() {
        assertThat(Scorers.score(DSST, new Run("other", 0, run.trials(), null)).flags())
                .contains(Flag.REPLAY_MISMATCH);
        assertThat(Scorers.score(DSST, new Run("seed", -1, run.trials(), null)).flags())
                .contains(Flag.REPLAY_MISMATCH);
    }

    private ObjectNode trial(int index) {
        return (ObjectNode) run.trials().get(index);
    }

    private void assertScoredAsBefore(Flag... flags) {
        Scored scored = Scorers.score(DSST, run);
        assertThat(scored.scores()).containsEntry("correct", Score.of(40)).containsEntry("attempted", Score.of(50));
        assertThat(scored.flags()).containsExactly(flags);
    }
}
