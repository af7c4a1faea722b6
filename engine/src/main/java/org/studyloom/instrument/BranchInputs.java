package org.studyloom.instrument;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.studyloom.decision.ValueType;

/** What a branch may read: the results of the instruments before its step, the age, and random draws. */
final class BranchInputs {
    private final List<InstrumentStep> earlier;

    BranchInputs(List<InstrumentStep> earlier) {
        this.earlier = earlier;
    }

    /** Why a dotted path cannot be read, if it cannot. */
    Optional<String> fault(String path) {
        String[] parts = path.split("\\.", 3);
        if (path.equals("age") || (parts.length == 2 && parts[0].equals("random"))) {
            return Optional.empty();
        }
        if (parts.length < 3 || !Set.of("scores", "answers").contains(parts[0])) {
            return Optional.of("A branch cannot read " + path
                    + ". It has scores.<instrument>.<score>, answers.<instrument>.<item>, age and random.<name>.");
        }
        Optional<Map<String, ValueType>> known = offered(parts);
        if (known.isEmpty()) {
            String keys = earlier.stream().map(InstrumentStep::key).collect(Collectors.joining(", "));
            return Optional.of("No instrument \"%s\" comes before this step, and a branch can only look back. %s"
                    .formatted(parts[1], keys.isEmpty() ? "There is none yet." : "Before it are: " + keys + "."));
        }
        if (known.get().containsKey(parts[2])) {
            return Optional.empty();
        }
        String names = known.get().keySet().stream().limit(20).collect(Collectors.joining(", "));
        return Optional.of("\"%s\" has no %s \"%s\". It has %s."
                .formatted(
                        parts[1],
                        parts[0].equals("scores") ? "score" : "item",
                        parts[2],
                        names.isEmpty() ? "none" : names));
    }

    /** {@code ANY} for a list, and for what is not an input. */
    ValueType typeOf(String path) {
        String[] parts = path.split("\\.", 3);
        if (parts.length == 3) {
            return offered(parts).map(known -> known.get(parts[2])).orElse(ValueType.ANY);
        }
        return path.equals("age")
                ? ValueType.WHOLE_NUMBER
                : path.startsWith("random.") ? ValueType.NUMBER : ValueType.ANY;
    }

    /** The values that an item can have; empty if it is not answered by choosing. */
    List<JsonNode> choices(String instrument, String item) {
        return earlier.stream()
                .filter(step -> step.key().equals(instrument))
                .map(InstrumentStep::parameters)
                .flatMap(given -> Stream.concat(
                        given.at("/bank/items")
                                .valueStream()
                                .filter(each -> each.path("id").asText().equals(item))
                                .flatMap(each -> each.path("options").valueStream()),
                        given.path("timeline")
                                .valueStream()
                                .map(trial -> trial.path("page"))
                                .flatMap(BranchInputs::withDescendants)
                                .filter(each -> each.path("name").asText().equals(item))
                                .flatMap(each -> each.at("/question/choices").valueStream())))
                .map(choice -> choice.path("value"))
                .distinct()
                .toList();
    }

    boolean takesSeveral(String instrument, String item) {
        return earlier.stream()
                .filter(step -> step.key().equals(instrument))
                .flatMap(step -> step.parameters().path("items").valueStream())
                .anyMatch(each -> each.path("name").asText().equals(item)
                        && each.path("value_type").asText().equals("codeset"));
    }

    private static Stream<JsonNode> withDescendants(JsonNode element) {
        return Stream.concat(
                Stream.of(element), element.path("elements").valueStream().flatMap(BranchInputs::withDescendants));
    }

    private Optional<Map<String, ValueType>> offered(String[] path) {
        return earlier.stream()
                .filter(step -> step.key().equals(path[1]))
                .findFirst()
                .map(step -> path[0].equals("scores") ? scores(step) : answers(step));
    }

    private static Map<String, ValueType> scores(InstrumentStep step) {
        Map<String, ValueType> types = new LinkedHashMap<>();
        Instruments.scoresOf(step)
                .forEach(score -> types.put(
                        score.name(), score.unit().equals("count") ? ValueType.WHOLE_NUMBER : ValueType.NUMBER));
        return types;
    }

    private static Map<String, ValueType> answers(InstrumentStep step) {
        Map<String, ValueType> types = new LinkedHashMap<>();
        step.parameters()
                .at("/bank/items")
                .forEach(item -> types.put(item.path("id").asText(), ValueType.NUMBER));
        for (JsonNode item : step.parameters().path("items")) {
            types.put(
                    item.path("name").asText(),
                    switch (item.path("value_type").asText()) {
                        case "integer" -> ValueType.WHOLE_NUMBER;
                        case "decimal" -> ValueType.NUMBER;
                        case "boolean" -> ValueType.BOOLEAN;
                        case "string", "text" -> ValueType.TEXT;
                        default -> ValueType.ANY;
                    });
        }
        return types;
    }
}
