package org.studyloom.instrument;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

/**
 * Reads one object of a designer's file. A fault is noted with its path and a harmless value is returned in its place,
 * so that one reading finds every fault. A null is read as if its key were absent.
 */
final class JsonFields {
    private static final int MAX_FINDINGS = 50;
    private static final Pattern CODE = Pattern.compile("[A-Za-z][A-Za-z0-9_-]{0,63}");

    private final JsonNode node;
    private final String path;
    private final Set<Finding> findings;
    private final Set<String> known = new TreeSet<>();

    private JsonFields(JsonNode node, String path, Set<Finding> findings) {
        this.node = node;
        this.path = path;
        this.findings = findings;
    }

    static JsonFields of(JsonNode document) {
        if (!document.isObject()) {
            throw Refusal.invalid(List.of(Finding.of("The file must hold one JSON object, between { and }.")));
        }
        return new JsonFields(document, "", new LinkedHashSet<>());
    }

    /** Other content under the same path, such as a template with its variables filled in. */
    JsonFields with(JsonNode content) {
        return new JsonFields(content, path, findings);
    }

    JsonNode node() {
        return node;
    }

    boolean has(String key) {
        known.add(key);
        return node.hasNonNull(key);
    }

    /** A required name that is safe in an address, a column heading and a decision table. */
    String code(String key) {
        String code = text(key, 200);
        if (!code.isEmpty() && !CODE.matcher(code).matches()) {
            fault(key, "\"" + code + "\" must start with a letter and have at most 64 letters, digits, _ or -.");
        }
        return code;
    }

    String text(String key, int maxLength) {
        return has(key) ? text(key, node.path(key), maxLength) : missing(key, "");
    }

    /** Plain text, or an object of texts by language. */
    LocalisedText localised(String key, int maxLength) {
        return has(key) ? localised(key, node.path(key), maxLength) : missing(key, LocalisedText.of(""));
    }

    int number(String key, int min, int max, int byDefault) {
        return Objects.requireNonNullElse(numberOrNull(key, min, max), byDefault);
    }

    @Nullable
    Integer numberOrNull(String key, int min, int max) {
        if (!has(key)) {
            return null;
        }
        JsonNode value = node.path(key);
        if (!value.canConvertToExactIntegral() || value.asDouble() < min || value.asDouble() > max) {
            fault(key, key + " must be a whole number from " + min + " to " + max + ".");
            return null;
        }
        return value.asInt();
    }

    double decimal(String key, double min, double max, double byDefault) {
        JsonNode value = node.path(key);
        if (has(key) && !(value.isNumber() && value.asDouble() >= min && value.asDouble() <= max)) {
            fault(key, (key + " must be a number from " + min + " to " + max).replaceAll("\\.0\\b", "") + ".");
            return byDefault;
        }
        return value.asDouble(byDefault);
    }

    boolean flag(String key, boolean byDefault) {
        if (has(key) && !node.path(key).isBoolean()) {
            fault(key, key + " must be true or false.");
        }
        return node.path(key).asBoolean(byDefault);
    }

    /** An optional object; an absent one reads as empty. */
    JsonFields object(String key) {
        return object(key, has(key) ? node.path(key) : Json.MAPPER.createObjectNode());
    }

    List<JsonFields> objects(String key, int min, int max) {
        return list(key, min, max, this::object);
    }

    List<String> texts(String key, int min, int max, int maxLength) {
        return list(key, min, max, (place, value) -> text(place, value, maxLength));
    }

    List<LocalisedText> localisedTexts(String key, int max, int maxLength) {
        return list(key, 0, max, (place, value) -> localised(place, value, maxLength));
    }

    /** Call after reading every key, so that a misspelt one does not silently give a default. */
    void refuseOtherKeys() {
        node.fieldNames().forEachRemaining(key -> {
            if (!known.contains(key)) {
                fault(key, "\"" + key + "\" is not a known key here. The keys are " + String.join(", ", known) + ".");
            }
        });
    }

    void fault(String key, String message) {
        findings.add(Finding.atPath(pathOf(key), message));
        if (findings.size() >= MAX_FINDINGS) {
            refuseIfFaulty();
        }
    }

    /** Whether a fault has been noted anywhere in the file. */
    boolean isFaulty() {
        return !findings.isEmpty();
    }

    void refuseIfFaulty() {
        if (!findings.isEmpty()) {
            throw Refusal.invalid(List.copyOf(findings));
        }
    }

    private <T> List<T> list(String key, int min, int max, BiFunction<String, JsonNode, T> reader) {
        JsonNode values = node.path(key);
        if ((has(key) && !values.isArray()) || values.size() < min || values.size() > max) {
            fault(key, key + " must be a list of " + min + " to " + max + " entries.");
            return List.of();
        }
        return IntStream.range(0, values.size())
                .mapToObj(index -> reader.apply(key + "[" + index + "]", values.path(index)))
                .toList();
    }

    private JsonFields object(String place, JsonNode value) {
        if (!value.isObject()) {
            fault(place, place + " must be an object, between { and }.");
            // What it lacks inside would only repeat this fault.
            return new JsonFields(MissingNode.getInstance(), pathOf(place), new LinkedHashSet<>());
        }
        return new JsonFields(value, pathOf(place), findings);
    }

    private LocalisedText localised(String place, JsonNode value, int maxLength) {
        if (!value.isObject() || value.isEmpty()) {
            return LocalisedText.of(text(place, value, maxLength));
        }
        JsonFields byLanguage = object(place, value);
        LocalisedText text = new LocalisedText(
                byLanguage.has("en") ? byLanguage.text("en", maxLength) : null,
                byLanguage.has("fr") ? byLanguage.text("fr", maxLength) : null,
                byLanguage.has("es") ? byLanguage.text("es", maxLength) : null);
        byLanguage.refuseOtherKeys();
        if (value.valueStream().allMatch(JsonNode::isNull)) {
            fault(place, place + " needs text in at least one language.");
        }
        return text;
    }

    private String text(String place, JsonNode value, int maxLength) {
        String text = value.asText().strip();
        if (!value.isTextual() || text.isEmpty() || text.length() > maxLength) {
            fault(place, place + " must be text of 1 to " + maxLength + " characters, in quotes.");
            return "";
        }
        if (text.codePoints().anyMatch(point -> point == 0 || Character.getType(point) == Character.SURROGATE)) {
            fault(place, place + " holds a character that is not text.");
            return "";
        }
        return text;
    }

    private <T> T missing(String key, T instead) {
        fault(key, "Give a value for " + key + ".");
        return instead;
    }

    private String pathOf(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }
}
