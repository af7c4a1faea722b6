package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.studyloom.cat.AdaptiveTest;
import org.studyloom.cat.Item;
import org.studyloom.cat.TraceStep;
import org.studyloom.instrument.AdaptiveStep;
import org.studyloom.instrument.InstrumentStep;

/** Runs an adaptive test again on the device's responses, and compares each step with the device's own trace. */
final class AdaptiveScorer {
    private static final double TOLERANCE = 1e-9;

    private final AdaptiveStep design;
    private final AdaptiveTest test;
    private final Map<String, JsonNode> answers = new LinkedHashMap<>();
    private final Set<String> asked = new HashSet<>();
    private final Set<Flag> flags = EnumSet.noneOf(Flag.class);

    private AdaptiveScorer(AdaptiveStep design) {
        this.design = design;
        test = new AdaptiveTest(design.bank(), design.settings(), design.rule().table());
    }

    static Scored score(InstrumentStep step, Run run) {
        AdaptiveScorer scorer = new AdaptiveScorer(AdaptiveStep.of(step));
        for (JsonNode trial : run.trials()) {
            if (!scorer.replay(trial)) {
                break;
            }
        }
        Map<String, Score> scores = scorer.scores();
        JsonNode onDevice = run.deviceScores();
        if (onDevice != null && !onDevice.isNull() && !Scorers.agree(scores, onDevice)) {
            scorer.flags.add(Flag.REPLAY_MISMATCH);
        }
        return new Scored(
                step.type() + "/" + step.version(), scores, scorer.flags, scorer.answers, scorer.test.trace());
    }

    /** An item that the server would not have chosen was still answered, so it counts. Says whether to go on. */
    private boolean replay(JsonNode trial) {
        Item item = design.bank().item(trial.path("stimulus").asText()).orElse(null);
        String response = trial.path("response").asText();
        Integer category = response.matches("[0-9]{1,2}") ? Integer.valueOf(response) : null;
        if (item == null
                || !asked.add(item.id())
                || (category == null ? !trial.path("response").isNull() : category >= item.categories())) {
            flags.add(Flag.UNREADABLE_TRIALS);
            return false;
        }
        Optional<Item> due = test.next();
        if (due.isEmpty() || trial.path("index").asInt(-1) != asked.size() - 1) {
            flags.add(Flag.REPLAY_MISMATCH);
            return false;
        }
        TraceStep ours = test.respond(item, category);
        JsonNode theirs = trial.path("trace");
        if (!due.get().id().equals(item.id())
                || differs(theirs.path("theta"), ours.theta())
                || differs(theirs.path("se"), ours.se())
                || !Objects.equals(theirs.path("stop_reason").textValue(), ours.stopReason())) {
            flags.add(Flag.REPLAY_MISMATCH);
        }
        if (category != null) {
            answers.put(
                    item.id(), DoubleNode.valueOf(item.options().get(category).value()));
        }
        return true;
    }

    private static boolean differs(JsonNode theirs, double ours) {
        return !theirs.isNumber() || Math.abs(theirs.asDouble() - ours) > TOLERANCE;
    }

    private Map<String, Score> scores() {
        Map<String, Score> scores = new LinkedHashMap<>();
        boolean stopped = test.next().isEmpty();
        List.of("t_score", "theta", "se", "items", "skipped")
                .forEach(name -> scores.put(name, stopped ? Score.NO_RESPONSES : Score.INCOMPLETE));
        if (stopped) {
            List<TraceStep> trace = test.trace();
            TraceStep last = trace.get(trace.size() - 1);
            scores.put("items", Score.of(last.itemsGiven()));
            scores.put("skipped", Score.of(trace.size() - last.itemsGiven()));
            if (last.itemsGiven() > 0) {
                scores.put("t_score", Score.of(design.bank().scale().of(last.theta())));
                scores.put("theta", Score.of(last.theta()));
                scores.put("se", Score.of(last.se()));
            }
        }
        return scores;
    }
}
