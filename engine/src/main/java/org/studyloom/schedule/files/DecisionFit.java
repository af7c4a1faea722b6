package org.studyloom.schedule.files;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DecisionModel;
import org.studyloom.decision.DecisionTable;
import org.studyloom.platform.Finding;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Schedule.Flow;
import org.studyloom.schedule.Step;

/**
 * Whether a decision can steer a gateway. A misspelt input is null and a misspelt answer takes the default flow, both in
 * silence, so this is the only chance to catch them.
 */
public record DecisionFit(List<Finding> errors, List<Finding> warnings) {
    private static final String LITERAL = "\"[^\"\\\\]*\"|true|false|-?(0|[1-9]\\d*)|null|";

    public static DecisionFit of(ScheduleFile file, Step.Decide task, DecisionTable table) {
        DecisionFit fit = new DecisionFit(new ArrayList<>(), new ArrayList<>());
        DecisionModel model = table.model();
        if (model.outputs().size() != 1 || model.givesList()) {
            fit.errors.add(file.about(
                    task.id(),
                    "The decision \"%s\" must give one answer: one output, and a hit policy that picks one rule."
                            .formatted(model.id())));
            return fit;
        }
        table.reads().forEach(path -> fit.checkInput(file, task, path));
        fit.checkAnswers(file, task, model);
        return fit;
    }

    /** The decision's result as a flow's {@code when} spells it, or null if it has none. */
    public static @Nullable String answer(DecisionTable table, Map<String, ? extends @Nullable Object> inputs) {
        return table.evaluate(inputs).single().map(String::valueOf).orElse(null);
    }

    private void checkInput(ScheduleFile file, Step.Decide task, String path) {
        String[] parts = path.split("\\.", -1);
        String reads = "The decision \"%s\" reads %s, but ".formatted(task.decision(), path);
        if (path.equals("arm") || path.equals("scores")) {
            return;
        }
        if (!parts[0].equals("scores")) {
            errors.add(
                    file.about(task.id(), reads + "a gateway has only arm and scores.<visit>.<instrument>.<score>."));
        } else if (file.schedule().visit(parts[1]).isEmpty()) {
            errors.add(file.about(task.id(), reads + "there is no visit \"" + parts[1] + "\"."));
        } else if (!leadsTo(
                file.schedule(), file.schedule().visit(parts[1]).get().id(), task.id())) {
            warnings.add(file.about(task.id(), reads + "does not wait for that visit, so the score may be missing."));
        }
    }

    private void checkAnswers(ScheduleFile file, Step.Decide task, DecisionModel model) {
        List<String> cells = new ArrayList<>(List.of(model.outputs().get(0).fallback()));
        model.rules().forEach(rule -> cells.add(rule.results().get(0)));
        if (model.aggregation() != null || !cells.stream().allMatch(cell -> cell.matches(LITERAL))) {
            return;
        }
        Set<String> answers = cells.stream().map(cell -> cell.replace("\"", "")).collect(Collectors.toSet());
        for (Flow flow :
                file.schedule().outOf(file.schedule().outOf(task.id()).get(0).to())) {
            if (flow.when() != null && !answers.contains(flow.when())) {
                errors.add(file.about(
                        flow.id(),
                        "This path is unreachable: the decision \"%s\" never gives \"%s\"."
                                .formatted(model.id(), flow.when())));
            }
        }
    }

    private static boolean leadsTo(Schedule schedule, String from, String to) {
        Set<String> reached = new HashSet<>(Set.of(from));
        for (Step step : schedule.steps()) {
            if (schedule.into(step.id()).stream().anyMatch(flow -> reached.contains(flow.from()))) {
                reached.add(step.id());
            }
        }
        return reached.contains(to);
    }
}
