package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.studyloom.instrument.AdaptiveStep;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.instrument.Instruments;
import org.studyloom.instrument.ScoreDefinition;
import org.studyloom.survey.Survey;

/** Scores one attempt at an instrument. Pure, and it never throws on what a device sent. */
public final class Scorers {
    /** Scores keep six decimals, and the last may be rounded the other way on the device. */
    private static final double TOLERANCE = 2e-6;

    /** By type and version. Changing how a task is drawn or scored means adding a version, never editing one. */
    private static final Map<String, Function<JsonNode, Rules>> RULES = Map.ofEntries(
            Map.entry("dsst/1", Dsst::new),
            Map.entry("simple_rt/1", SimpleReactionTime::new),
            Map.entry("choice_rt/1", ChoiceReactionTime::new),
            Map.entry("cpt/1", ContinuousPerformance::new),
            Map.entry("n_back/1", NBack::new),
            Map.entry("flanker/1", Flanker::new),
            Map.entry("stroop/1", Stroop::new),
            Map.entry("digit_span/1", DigitSpan::new),
            Map.entry("corsi/1", Corsi::new),
            Map.entry("trail_making/1", TrailMaking::new),
            Map.entry("custom/1", CustomTimeline::new));

    private Scorers() {}

    /** A score that needs a block that stopped short, or lacks a trial, is null with the reason {@code incomplete}. */
    public static Scored score(InstrumentStep step, Run run) {
        if (step.type().equals(AdaptiveStep.TYPE)) {
            return AdaptiveScorer.score(step, run);
        }
        if (step.type().equals(Survey.TYPE)) {
            return SurveyScorer.score(step, run);
        }
        Rules rules = rulesOf(step);
        Replay replay = new Replay(rules, step.key(), run);
        List<Answer> answers = replay.ofFinishedBlocks();
        Map<String, Score> derived = answers.isEmpty() ? Map.of() : rules.score(answers);
        Map<String, Score> scores = new LinkedHashMap<>();
        for (ScoreDefinition definition : declared(step)) {
            scores.put(definition.name(), derived.getOrDefault(definition.name(), Score.INCOMPLETE));
        }
        Set<Flag> flags = replay.flags();
        JsonNode onDevice = run.deviceScores();
        if (onDevice != null && !onDevice.isNull() && !agree(scores, onDevice)) {
            flags.add(Flag.REPLAY_MISMATCH);
        }
        return new Scored(scorerOf(step), Collections.unmodifiableMap(scores), Collections.unmodifiableSet(flags));
    }

    /** Empty for a survey or an adaptive test, which have answers and no trials to time. */
    public static List<JudgedTrial> judge(InstrumentStep step, Run run) {
        if (!RULES.containsKey(scorerOf(step))) {
            return List.of();
        }
        return new Replay(rulesOf(step), step.key(), run)
                .answers().stream().map(JudgedTrial::of).toList();
    }

    /** The scores that the step gives, in the order in which to show them. */
    public static List<ScoreDefinition> declared(InstrumentStep step) {
        return Instruments.scoresOf(step);
    }

    static Rules rulesOf(InstrumentStep step) {
        return Objects.requireNonNull(RULES.get(scorerOf(step)), scorerOf(step)).apply(step.parameters());
    }

    private static String scorerOf(InstrumentStep step) {
        return step.type() + "/" + step.version();
    }

    static boolean agree(Map<String, Score> scores, JsonNode onDevice) {
        return scores.entrySet().stream().allMatch(score -> {
            Double ours = score.getValue().value();
            JsonNode theirs = onDevice.path(score.getKey()).path("value");
            return ours == null
                    ? theirs.isNull()
                    : theirs.isNumber() && Math.abs(theirs.asDouble() - ours) <= TOLERANCE;
        });
    }
}
