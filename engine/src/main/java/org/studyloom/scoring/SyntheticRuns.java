package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.platform.Json;

/** Made-up runs that replay cleanly, for the demo study and for tests. */
public final class SyntheticRuns {
    private static final double FRAME_MS = 1000.0 / 60;

    private SyntheticRuns() {}

    /** A DSST at an even pace, with the wrong answers last, and with the scores that a device would report. */
    public static Run dsst(InstrumentStep step, String seed, int form, int correct, int wrong) {
        Dsst rules = new Dsst(step.parameters());
        List<Item> items = rules.plan(seed, step.key(), form, "main");
        int answered = correct + wrong;
        double pace = Math.floor(rules.deadlineMs() / (answered + 1));
        List<JsonNode> trials = new ArrayList<>();
        for (int index = 0; index <= answered; index++) {
            String right = items.get(index).answer();
            String response = index < correct ? right : "1".equals(right) ? "2" : "1";
            boolean inTime = index < answered;
            double onset = index * pace;
            double ended = inTime ? onset + pace : rules.deadlineMs();
            trials.add(Json.MAPPER
                    .createObjectNode()
                    .put("phase", "test")
                    .put("block", "main")
                    .put("index", index)
                    .put("stimulus", items.get(index).stimulus())
                    .put("response", inTime ? response : null)
                    .put("correct", index < correct)
                    .put("onset_ms", onset)
                    .put("response_ms", inTime ? Double.valueOf(ended) : null)
                    .put("ended_ms", ended)
                    .put("rt_ms", inTime ? Double.valueOf(pace) : null)
                    .put("input", inTime ? "touch" : null)
                    .put("frames", (int) ((ended - onset) / FRAME_MS))
                    .put("dropped_frames", 0)
                    .put("focus_lost", false));
        }
        Scored scored = Scorers.score(step, new Run(seed, form, trials, null));
        return new Run(seed, form, trials, Json.MAPPER.valueToTree(scored.scores()));
    }
}
