package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.survey.Envelope;
import org.studyloom.survey.Scale;
import org.studyloom.survey.Survey;

/** Scores a survey's scales from the envelope that is its one trial. Answers that fail its checks give no scores. */
final class SurveyScorer {
    private static final String NAME = Survey.TYPE + "/1";

    private SurveyScorer() {}

    static Scored score(InstrumentStep step, Run run) {
        if (run.trials().isEmpty()) {
            return new Scored(NAME, unmeasured(step, Score.INCOMPLETE), Set.of());
        }
        Envelope envelope = Envelope.read(
                Survey.of(step.parameters()), run.trials().get(run.trials().size() - 1));
        if (!envelope.errors().isEmpty()) {
            return new Scored(NAME, unmeasured(step, new Score(null, "invalid_answers")), Set.of(Flag.INVALID_ANSWERS));
        }
        Map<String, Score> scores = new LinkedHashMap<>();
        for (Scale.Result result : envelope.sheet().scores()) {
            scores.put(result.scale().name(), new Score(result.value(), result.reason()));
            Integer band = result.band();
            if (!result.scale().bands().isEmpty()) {
                Score none = new Score(null, Objects.requireNonNullElse(result.reason(), "below_bands"));
                scores.put(result.scale().bandName(), band == null ? none : Score.of(band));
            }
        }
        JsonNode onDevice = run.deviceScores();
        boolean agreed = onDevice == null || onDevice.isNull() || Scorers.agree(scores, onDevice);
        return new Scored(
                NAME,
                scores,
                agreed ? Set.of() : Set.of(Flag.REPLAY_MISMATCH),
                envelope.sheet().answers());
    }

    private static Map<String, Score> unmeasured(InstrumentStep step, Score why) {
        Map<String, Score> scores = new LinkedHashMap<>();
        Scorers.declared(step).forEach(score -> scores.put(score.name(), why));
        return scores;
    }
}
