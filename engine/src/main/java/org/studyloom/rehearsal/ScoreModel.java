package org.studyloom.rehearsal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DecisionModel;
import org.studyloom.decision.DecisionTable;
import org.studyloom.platform.Refusal;
import org.studyloom.schedule.Schedule;

/**
 * The normal distribution of a score that a gateway or a safety threshold reads. No other score has any effect. Unless
 * the designer gives one, it is centred on the decision's cut-offs, so that every side of them is tried, or lies two
 * standard deviations on the safe side of a threshold.
 *
 * @param visit the visit's code, or null for every visit
 * @param whole whether values are rounded, as they are when every cut-off is a whole number
 * @param signed whether values may be negative, as they may when a cut-off or the mean is
 */
record ScoreModel(
        @Nullable String visit,
        String instrument,
        String score,
        double mean,
        double sd,
        boolean whole,
        boolean signed) {
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w\"])-?\\d+(\\.\\d+)?");
    private static final long LARGEST = 1_000_000_000;

    String id() {
        return (visit == null ? "" : visit + ".") + instrument + "." + score;
    }

    double draw(Random random) {
        double value = mean + sd * random.nextGaussian();
        value = signed ? value : Math.max(0, value);
        return whole ? (double) Math.round(value) : value;
    }

    /** Those for every visit come first, so that a visit's own can take their place. */
    static List<ScoreModel> of(
            Schedule schedule, Collection<DecisionTable> decisions, Map<String, Choices.ScoreChoice> choices) {
        Map<String, ScoreModel> models = new TreeMap<>();
        cutOffs(decisions).forEach((path, cuts) -> {
            String[] parts = path.split("\\.", 4);
            if (parts.length == 4 && parts[0].equals("scores")) {
                ScoreModel model = around(parts[1], parts[2], parts[3], cuts);
                models.put(model.id(), model);
            }
        });
        schedule.safety().stream().map(ScoreModel::mostlySafe).forEach(model -> models.putIfAbsent(model.id(), model));
        // The shorter name is the more general, and the other is to win over it.
        choices.keySet().stream()
                .sorted(Comparator.comparing(String::length))
                .forEach(id -> choose(models, id, Refusal.required("scores." + id, choices.get(id))));
        return models.values().stream()
                .sorted(Comparator.comparing(model -> model.visit() != null))
                .toList();
    }

    private static void choose(Map<String, ScoreModel> models, String id, Choices.ScoreChoice choice) {
        List<ScoreModel> named = models.values().stream()
                .filter(model -> id.equals(model.id()) || id.equals(model.instrument + "." + model.score))
                .toList();
        if (named.isEmpty()) {
            throw Assumptions.unknown("scores", "decision or threshold that reads", id, models.keySet());
        }
        for (ScoreModel usual : named) {
            double mean = Assumptions.within("scores." + id + ".mean", choice.mean(), usual.mean, -LARGEST, LARGEST);
            double sd = Assumptions.within("scores." + id + ".sd", choice.sd(), usual.sd, 0, LARGEST);
            boolean whole = usual.whole && (sd >= 1 || (sd == 0 && mean % 1 == 0) || sd == usual.sd);
            models.put(
                    usual.id(),
                    new ScoreModel(
                            usual.visit, usual.instrument, usual.score, mean, sd, whole, usual.signed || mean < 0));
        }
    }

    /** The numbers that each input is compared with. A column that mixes several inputs says nothing of any one. */
    private static Map<String, List<Double>> cutOffs(Collection<DecisionTable> decisions) {
        Map<String, List<Double>> cuts = new TreeMap<>();
        decisions.forEach(table -> table.reads().forEach(path -> cuts.put(path, new ArrayList<>())));
        for (DecisionModel model :
                decisions.stream().flatMap(table -> table.chain().stream()).toList()) {
            for (int column = 0; column < model.inputs().size(); column++) {
                int position = column;
                note(
                        cuts,
                        model.inputs().get(column).expression(),
                        model.rules().stream().map(rule -> rule.tests().get(position)));
            }
            model.rules().forEach(rule -> rule.results().forEach(result -> note(cuts, result, Stream.empty())));
        }
        return cuts;
    }

    private static void note(Map<String, List<Double>> cuts, String written, Stream<String> tests) {
        String expression = written.replace("`", "");
        List<List<Double>> read = cuts.entrySet().stream()
                .filter(entry -> Pattern.compile(Pattern.quote(entry.getKey()) + "\\b")
                        .matcher(expression)
                        .find())
                .map(Map.Entry::getValue)
                .toList();
        if (read.size() == 1) {
            Stream.concat(Stream.of(expression), tests)
                    .flatMap(text -> NUMBER.matcher(text).results())
                    .map(found -> Double.valueOf(found.group()))
                    .filter(cut -> Math.abs(cut) < LARGEST)
                    .forEach(read.get(0)::add);
        }
    }

    private static ScoreModel around(@Nullable String visit, String instrument, String score, List<Double> cuts) {
        if (cuts.isEmpty()) {
            return new ScoreModel(visit, instrument, score, 50, 10, true, false);
        }
        double least = Collections.min(cuts);
        double most = Collections.max(cuts);
        double mean = (least + most) / 2;
        boolean whole = cuts.stream().allMatch(cut -> cut % 1 == 0);
        double sd = Math.max(Math.max((most - least) / 2, Math.abs(mean) / 4), whole ? 1 : 0.01);
        return new ScoreModel(visit, instrument, score, tidy(mean), tidy(sd), whole, least < 0);
    }

    private static ScoreModel mostlySafe(Schedule.SafetyRule rule) {
        List<Double> bounds = Stream.of(rule.atMost(), rule.atLeast())
                .filter(Objects::nonNull)
                .toList();
        ScoreModel centred = around(rule.visit(), rule.instrument(), rule.score(), bounds);
        double sd = bounds.size() == 2 ? Math.abs(bounds.get(1) - bounds.get(0)) / 4 : centred.sd;
        double shift = bounds.size() == 2 ? 0 : rule.atLeast() == null ? 2 * sd : -2 * sd;
        return new ScoreModel(
                rule.visit(),
                rule.instrument(),
                rule.score(),
                tidy(centred.mean + shift),
                tidy(sd),
                centred.whole,
                centred.signed);
    }

    private static double tidy(double value) {
        return Math.round(value * 1000) / 1000.0;
    }
}
