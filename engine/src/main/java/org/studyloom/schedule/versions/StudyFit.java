package org.studyloom.schedule.versions;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.studyloom.decision.DecisionTable;
import org.studyloom.decision.DecisionVersion;
import org.studyloom.platform.Finding;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Schedule.Flow;
import org.studyloom.schedule.Schedule.SafetyRule;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Visit;
import org.studyloom.schedule.files.DecisionFit;
import org.studyloom.schedule.files.ScheduleFile;

/** Whether a study has the arms, batteries, scores and decisions that a schedule names. */
final class StudyFit {
    private final ScheduleFile file;
    private final Schedule schedule;
    private final List<String> arms;
    private final Map<String, Set<String>> batteries;
    private final Map<String, DecisionVersion> decisions;
    private final List<Finding> errors = new ArrayList<>();
    private final List<Finding> warnings;

    /**
     * @param batteries each battery's scores as {@code <instrument>.<score>}, by its code
     * @param decisions the latest version of each decision that the schedule names, if there is one
     */
    StudyFit(
            ScheduleFile file,
            List<String> arms,
            Map<String, Set<String>> batteries,
            Map<String, DecisionVersion> decisions) {
        this.file = file;
        this.arms = arms;
        this.batteries = batteries;
        this.decisions = decisions;
        schedule = file.schedule();
        warnings = new ArrayList<>(file.warnings());
        schedule.visits().forEach(this::checkBattery);
        schedule.stepsOf(Step.Branch.class).stream()
                .filter(branch -> branch.decision() == null)
                .forEach(this::checkArms);
        schedule.stepsOf(Step.Decide.class).forEach(this::checkDecision);
        for (int i = 0; i < schedule.safety().size(); i++) {
            checkSafety(i, schedule.safety().get(i));
        }
    }

    List<Finding> errors() {
        return errors;
    }

    List<Finding> warnings() {
        return warnings;
    }

    Map<String, DecisionVersion> decisions() {
        return decisions;
    }

    void warnOfBattery(String code, String reason) {
        schedule.visits().stream()
                .filter(visit -> visit.battery().equals(code))
                .forEach(visit -> warnDeprecated(visit, "battery", code, reason));
    }

    void warnOfDecision(String id, String reason) {
        schedule.stepsOf(Step.Decide.class).stream()
                .filter(task -> task.decision().equals(id))
                .forEach(task -> warnDeprecated(task, "decision", id, reason));
    }

    private void warnDeprecated(Step user, String kind, String code, String reason) {
        warnings.add(file.about(user.id(), "The %s \"%s\" is deprecated: \"%s\"".formatted(kind, code, reason)));
    }

    private void checkBattery(Visit visit) {
        if (!batteries.containsKey(visit.battery())) {
            errors.add(file.about(
                    visit.id(),
                    "The study has no published battery \"%s\". %s"
                            .formatted(visit.battery(), has(batteries.keySet()))));
        }
    }

    private void checkArms(Step.Branch branch) {
        for (Flow flow : schedule.outOf(branch.id())) {
            if (flow.when() != null && !arms.contains(flow.when())) {
                errors.add(file.about(
                        flow.id(), "The study has no arm \"%s\". %s".formatted(flow.when(), has(Set.copyOf(arms)))));
            }
        }
        arms.stream()
                .filter(arm -> schedule.flowFor(branch.id(), arm).isEmpty())
                .forEach(arm -> errors.add(file.about(
                        branch.id(), "The arm \"" + arm + "\" has no path here. Add one, or a default flow.")));
    }

    private void checkDecision(Step.Decide task) {
        DecisionVersion version = decisions.get(task.decision());
        if (version == null) {
            errors.add(file.about(
                            task.id(),
                            "The study has no published decision \"" + task.decision() + "\". Publish it first.")
                    .withCode("unknown_decision"));
            return;
        }
        DecisionTable table = version.table();
        DecisionFit fit = DecisionFit.of(file, task, table);
        errors.addAll(fit.errors());
        warnings.addAll(fit.warnings());
        for (String path : table.reads()) {
            String[] parts = path.split("\\.", 3);
            List<Visit> visits =
                    parts.length == 3 ? schedule.visit(parts[1]).stream().toList() : List.of();
            if (!visits.isEmpty() && lack(visits, parts[2])) {
                errors.add(file.about(
                        task.id(),
                        "The decision \"%s\" reads %s, but that visit's battery has no such score. %s"
                                .formatted(task.decision(), path, has(scoresOf(visits)))));
            }
        }
    }

    private void checkSafety(int index, SafetyRule rule) {
        List<Visit> visits = schedule.visits().stream()
                .filter(visit -> rule.visit() == null || visit.code().equals(rule.visit()))
                .toList();
        String score = rule.instrument() + "." + rule.score();
        if (lack(visits, score)) {
            errors.add(file.aboutSafetyRule(
                    index,
                    "A safety threshold watches %s, which no battery in its scope has. %s"
                            .formatted(score, has(scoresOf(visits)))));
        }
    }

    /** False where a battery is unknown, since that has its own error. A path may also name a whole instrument. */
    private boolean lack(List<Visit> visits, String path) {
        return visits.stream().allMatch(visit -> batteries.containsKey(visit.battery()))
                && scoresOf(visits).stream().noneMatch(score -> score.equals(path) || score.startsWith(path + "."));
    }

    private Set<String> scoresOf(List<Visit> visits) {
        return visits.stream()
                .flatMap(visit -> batteries.getOrDefault(visit.battery(), Set.of()).stream())
                .collect(Collectors.toSet());
    }

    private static String has(Set<String> names) {
        return names.isEmpty()
                ? "There are none yet."
                : "Choose from: " + String.join(", ", new TreeSet<>(names)) + ".";
    }
}
