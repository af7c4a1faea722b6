package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.studyloom.cat.AdaptiveTest;
import org.studyloom.cat.Simulation;
import org.studyloom.cat.TraceStep;
import org.studyloom.instrument.AdaptiveStep;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.platform.Json;

/** Made-up runs that replay cleanly, for the demo study and for tests. */
public final class SyntheticRuns {
    private static final double FRAME_MS = 1000.0 / 60;
    private static final int DISTRACTED_AT = 7;

    private SyntheticRuns() {}

    /** A DSST at an even pace, with the wrong answers last, and with the scores that a device would report. */
    public static Run dsst(InstrumentStep step, String seed, int form, int correct, int wrong) {
        double pace = Math.floor(new Dsst(step.parameters()).deadlineMs() / (correct + wrong + 1));
        return dsst(
                step,
                seed,
                form,
                index -> index < correct + wrong ? pace : Double.MAX_VALUE,
                index -> index < correct,
                false);
    }

    /** A DSST by someone who takes about this long for an item, and now and then slips. */
    public static Run dsst(InstrumentStep step, String seed, double usualMs, boolean distracted, Random random) {
        return dsst(
                step,
                seed,
                0,
                index -> Math.rint(usualMs * Math.exp(0.2 * random.nextGaussian())),
                index -> random.nextDouble() > 0.04,
                distracted);
    }

    /** An adaptive test by someone with this true value. */
    public static Run adaptive(InstrumentStep step, String seed, double theta, Random random) {
        AdaptiveStep design = AdaptiveStep.of(step);
        List<JsonNode> trials = new ArrayList<>();
        for (TraceStep asked : new AdaptiveTest(
                        design.bank(), design.settings(), design.rule().table())
                .run(item -> Simulation.draw(item, theta, random))) {
            trials.add(Json.MAPPER
                    .createObjectNode()
                    .put("phase", "test")
                    .put("block", "main")
                    .put("index", trials.size())
                    .put("stimulus", asked.item())
                    .put("response", String.valueOf(asked.response()))
                    .put("rt_ms", 2500 + random.nextInt(4000))
                    .set("trace", Json.MAPPER.valueToTree(asked)));
        }
        return reported(step, new Run(seed, 0, trials, null));
    }

    private static Run dsst(
            InstrumentStep step,
            String seed,
            int form,
            IntToDoubleFunction paces,
            IntPredicate isRight,
            boolean distracted) {
        Dsst rules = new Dsst(step.parameters());
        List<Item> items = rules.plan(seed, step.key(), form, "main");
        List<JsonNode> trials = new ArrayList<>();
        double ended = 0;
        for (int index = 0; ended < rules.deadlineMs(); index++) {
            double onset = ended;
            double pace = paces.applyAsDouble(index);
            boolean inTime = onset + pace < rules.deadlineMs();
            boolean correct = inTime && isRight.test(index);
            String right = items.get(index).answer();
            String response = correct ? right : "1".equals(right) ? "2" : "1";
            ended = inTime ? onset + pace : rules.deadlineMs();
            trials.add(Json.MAPPER
                    .createObjectNode()
                    .put("phase", "test")
                    .put("block", "main")
                    .put("index", index)
                    .put("stimulus", items.get(index).stimulus())
                    .put("response", inTime ? response : null)
                    .put("correct", correct)
                    .put("onset_ms", onset)
                    .put("response_ms", inTime ? Double.valueOf(ended) : null)
                    .put("ended_ms", ended)
                    .put("rt_ms", inTime ? Double.valueOf(pace) : null)
                    .put("input", inTime ? "touch" : null)
                    .put("frames", (int) ((ended - onset) / FRAME_MS))
                    .put("dropped_frames", 0)
                    .put("focus_lost", distracted && index == DISTRACTED_AT));
        }
        return reported(step, new Run(seed, form, trials, null));
    }

    private static Run reported(InstrumentStep step, Run run) {
        return new Run(
                run.seed(),
                run.form(),
                run.trials(),
                Json.MAPPER.valueToTree(Scorers.score(step, run).scores()));
    }
}
