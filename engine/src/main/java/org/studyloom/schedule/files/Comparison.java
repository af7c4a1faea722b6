package org.studyloom.schedule.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Json;
import org.studyloom.release.ChangeSize;
import org.studyloom.schedule.FollowUp;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Schedule.Flow;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Visit;
import org.studyloom.schedule.files.Spelling.Shape;

/**
 * How one schedule differs in meaning from another. Visits are matched by code, as amendments match them, other steps by
 * id, and flows by their ends.
 *
 * @param size the least that a release with these differences should raise
 */
public record Comparison(List<Difference> differences, ChangeSize size) {
    public enum Fate {
        ADDED,
        REMOVED,
        CHANGED
    }

    /**
     * @param before its id in the earlier diagram; null if it was added, or is the schedule itself
     * @param after its id in the later one
     */
    public record Difference(
            Fate fate,
            String name,
            @Nullable String before,
            @Nullable String after,
            List<Setting> settings) {}

    /** A value is null where the setting is absent. */
    public record Setting(
            String key, @Nullable JsonNode before, @Nullable JsonNode after) {}

    /** @param decisions the number of each decision's version, by its id */
    public record Side(Schedule schedule, Map<String, Integer> decisions) {}

    private record Part(String id, String name, ObjectNode settings) {}

    public static Comparison of(Side earlier, Side later) {
        List<Difference> found = new ArrayList<>();
        List<Setting> top = changed(top(earlier.schedule()), top(later.schedule()));
        if (!top.isEmpty()) {
            found.add(new Difference(Fate.CHANGED, "The whole schedule", null, null, top));
        }
        Map<String, Part> before = parts(earlier);
        Map<String, Part> after = parts(later);
        after.forEach((key, part) -> {
            Part old = before.get(key);
            List<Setting> settings = old == null ? List.of() : changed(old.settings(), part.settings());
            if (old == null) {
                found.add(new Difference(Fate.ADDED, part.name(), null, part.id(), settings));
            } else if (!settings.isEmpty()) {
                found.add(new Difference(Fate.CHANGED, part.name(), old.id(), part.id(), settings));
            }
        });
        before.forEach((key, part) -> {
            if (!after.containsKey(key)) {
                found.add(new Difference(Fate.REMOVED, part.name(), part.id(), null, List.of()));
            }
        });
        Set<String> visits = earlier.schedule().visits().stream().map(Visit::id).collect(Collectors.toSet());
        return new Comparison(
                found,
                found.stream()
                        .map(difference -> sizeOf(difference, visits))
                        .min(Comparator.naturalOrder())
                        .orElse(ChangeSize.PATCH));
    }

    private static ChangeSize sizeOf(Difference difference, Set<String> earlierVisits) {
        List<String> keys = difference.settings().stream().map(Setting::key).toList();
        boolean losesVisit = difference.fate() == Fate.REMOVED && earlierVisits.contains(difference.before());
        if (losesVisit || keys.contains("battery")) {
            return ChangeSize.MAJOR;
        }
        boolean wording = !keys.isEmpty() && Set.of("name", "instructions").containsAll(keys);
        return wording ? ChangeSize.PATCH : ChangeSize.MINOR;
    }

    private static ObjectNode top(Schedule schedule) {
        return Spelling.settings(schedule, FollowUp.DEFAULT).put("name", schedule.name());
    }

    private static Map<String, Part> parts(Side side) {
        Schedule schedule = side.schedule();
        Map<String, Part> parts = new LinkedHashMap<>();
        Map<String, Step> steps = schedule.steps().stream().collect(Collectors.toMap(Step::id, step -> step));
        for (Step step : schedule.steps()) {
            Shape shape = Spelling.shape(step, FollowUp.DEFAULT);
            ObjectNode settings = shape.properties().put("name", shape.name());
            settings.remove("event_code");
            if (step instanceof Step.Decide decide) {
                settings.put("decision", decide.decision())
                        .put("decision_version", side.decisions().get(decide.decision()));
            } else if (step instanceof Step.Wait wait) {
                settings.put("anchor", wait.anchor());
            }
            parts.put(keyOf(step), new Part(step.id(), nameOf(step), settings));
        }
        for (Flow flow : schedule.flows()) {
            Step from = Objects.requireNonNull(steps.get(flow.from()));
            Step to = Objects.requireNonNull(steps.get(flow.to()));
            parts.put(
                    keyOf(from) + " > " + keyOf(to),
                    new Part(
                            flow.id(),
                            nameOf(from) + " → " + nameOf(to),
                            Json.MAPPER.createObjectNode().put("when", flow.when())));
        }
        return parts;
    }

    private static String keyOf(Step step) {
        if (step instanceof Step.Start) {
            return "start";
        }
        return step.getClass().getSimpleName() + " " + (step instanceof Visit visit ? visit.code() : step.id());
    }

    private static String nameOf(Step step) {
        if (step instanceof Step.Parallel || step instanceof Step.Merge) {
            return step instanceof Step.Merge ? "Paths meet" : "Side by side";
        }
        return Spelling.shape(step, FollowUp.DEFAULT).name();
    }

    private static List<Setting> changed(ObjectNode before, ObjectNode after) {
        Set<String> keys = new LinkedHashSet<>();
        after.fieldNames().forEachRemaining(keys::add);
        before.fieldNames().forEachRemaining(keys::add);
        return keys.stream()
                .filter(key -> !Objects.equals(before.get(key), after.get(key)))
                .map(key -> new Setting(key, before.get(key), after.get(key)))
                .toList();
    }
}
