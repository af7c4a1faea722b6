package org.studyloom.schedule.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;

/**
 * The settings of one thing: an object in a template, or an element's properties in a diagram. Reading a faulty value
 * notes an error at its place and gives a stand-in, so that reading goes on. A null counts as absent.
 */
final class Fields {
    static final String NO_EXPRESSIONS = "Expressions such as ${...} are not allowed. Write the value itself.";

    private static final Pattern CODE = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9_.-]{0,63}");
    /** What neither XML nor PostgreSQL can hold. */
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\p{Cs}\\uFFFE\\uFFFF]");

    private final JsonNode object;
    private final boolean allText;
    private final Findings findings;
    private final Set<String> known = new LinkedHashSet<>();
    private Place place;

    private Fields(JsonNode object, Place place, boolean allText, Findings findings) {
        this.object = object;
        this.place = place;
        this.allText = allText;
        this.findings = findings;
    }

    static Fields ofJson(JsonNode object, Place place, Findings findings) {
        return new Fields(object, place, false, findings);
    }

    /** Every property is text; one that stands for a number, list or object holds it as JSON. */
    static Fields ofProperties(JsonNode properties, Place place, Findings findings) {
        return new Fields(properties, place, true, findings);
    }

    static boolean looksLikeExpression(String text) {
        return text.contains("${") || text.contains("#{");
    }

    Place place() {
        return place;
    }

    /** Makes later errors name the step, in a template, as well as the path. */
    void belongTo(String id) {
        if (place.element() == null && !id.isEmpty()) {
            place = new Place(id, place.path());
        }
    }

    boolean has(String key) {
        known.add(key);
        return object.hasNonNull(key);
    }

    boolean isEmptyList(String key) {
        return has(key) && typed(key).isArray() && typed(key).isEmpty();
    }

    /** A single value as text, unchecked. */
    String written(String key) {
        return has(key) ? object.get(key).asText().strip() : "";
    }

    void error(String key, String message) {
        findings.error(place.key(key), message);
    }

    void require(String key) {
        if (!has(key)) {
            error(key, key + " is required.");
        }
    }

    /** Call last: refuses each key that nothing has asked for. */
    void refuseUnknown() {
        object.fieldNames().forEachRemaining(key -> {
            if (!known.contains(key)) {
                String keys = known.isEmpty() ? "It takes none." : "Known: " + String.join(", ", known) + ".";
                error(key, "\"%s\" is not a known %s. %s".formatted(key, allText ? "property" : "key", keys));
            }
        });
    }

    String text(String key, int maxLength, String otherwise) {
        if (!has(key)) {
            return otherwise;
        }
        String text = text(object.get(key), key, maxLength);
        return text.isEmpty() ? otherwise : text;
    }

    /** A name is one line, as a diagram's label is. */
    String name(String otherwise) {
        String name = oneLine(text("name", Limits.NAME_LENGTH, ""));
        return name.isEmpty() ? otherwise : name;
    }

    static String oneLine(String text) {
        return Arrays.stream(text.split("\\R", -1))
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** A required name that other things refer to. */
    String code(String key) {
        require(key);
        return code(key, "");
    }

    String code(String key, String otherwise) {
        if (!has(key)) {
            return otherwise;
        }
        String code = text(key, 200, "");
        if (object.get(key).isTextual() && !looksLikeExpression(code) && !isCode(code)) {
            error(
                    key,
                    "\"%s\" cannot be a %s. Use up to 64 letters, digits, _, - and full stops.".formatted(code, key));
        }
        return code;
    }

    static boolean isCode(String text) {
        return CODE.matcher(text).matches();
    }

    /** One value or a list, without repeats. A property may separate them by commas. */
    List<String> texts(String key) {
        if (!has(key)) {
            return List.of();
        }
        JsonNode value = object.get(key);
        List<String> texts = new ArrayList<>();
        if (allText && !value.asText().startsWith("[")) {
            Arrays.stream(text(value, key, 2000).split(",", -1)).forEach(part -> texts.add(part.strip()));
        } else {
            JsonNode parsed = typed(key);
            for (JsonNode item : parsed.isArray() ? parsed : List.of(parsed)) {
                texts.add(text(item, key, 200));
            }
        }
        if (texts.size() > Limits.STEPS) {
            error(key, "%s has %d entries, and the limit is %d.".formatted(key, texts.size(), Limits.STEPS));
        } else if (texts.contains("") || Set.copyOf(texts).size() < texts.size()) {
            error(key, key + " has an empty or repeated entry.");
        }
        return texts.stream().filter(text -> !text.isEmpty()).distinct().toList();
    }

    /** An arm or a decision's result, which may be written as a number or a boolean. */
    @Nullable
    String answer(String key) {
        if (!has(key)) {
            return null;
        }
        JsonNode value = object.get(key);
        if (value.isNumber()) {
            return value.asText().replaceFirst("\\.0$", "");
        }
        String answer = value.isBoolean() ? value.asText() : text(value, key, 200);
        // A table's text results are in quotes, and designers copy them as they see them.
        String unquoted = answer.length() > Limits.NAME_LENGTH ? answer : unquoted(answer);
        if (unquoted.isEmpty() && value.isTextual()) {
            error(key, key + " is empty. Give the answer that leads here, or leave it out for the default path.");
        }
        return unquoted;
    }

    private static String unquoted(String text) {
        boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        return quoted ? unquoted(text.substring(1, text.length() - 1).strip()) : text;
    }

    int whole(String key, int min, int max, int otherwise) {
        Integer value = whole(key, min, max);
        return value == null ? otherwise : value;
    }

    @Nullable
    Integer whole(String key, int min, int max) {
        if (!has(key)) {
            return null;
        }
        JsonNode value = typed(key);
        if (value.isNumber()
                && value.doubleValue() % 1 == 0
                && value.doubleValue() >= min
                && value.doubleValue() <= max) {
            return value.intValue();
        }
        expected(key, "a whole number from " + min + " to " + max);
        return Math.max(min, 1);
    }

    @Nullable
    Double number(String key) {
        if (!has(key)) {
            return null;
        }
        JsonNode value = typed(key);
        if (!value.isNumber() || !Double.isFinite(value.doubleValue())) {
            expected(key, "a number");
        }
        return value.doubleValue();
    }

    boolean flag(String key, boolean otherwise) {
        if (!has(key)) {
            return otherwise;
        }
        JsonNode value = typed(key);
        if (!value.isBoolean()) {
            expected(key, "true or false");
        }
        return value.booleanValue();
    }

    <E extends Enum<E>> E choice(String key, E otherwise) {
        List<E> constants = List.of(otherwise.getDeclaringClass().getEnumConstants());
        List<String> words = constants.stream().map(Words::of).toList();
        return constants.get(words.indexOf(choice(key, words, Words.of(otherwise))));
    }

    String choice(String key, List<String> words, String otherwise) {
        if (!has(key)) {
            return otherwise;
        }
        String word = written(key).toLowerCase(Locale.ROOT);
        if (words.contains(word)) {
            return word;
        }
        expected(key, "one of " + String.join(", ", words));
        return otherwise;
    }

    @Nullable
    Fields object(String key) {
        if (!has(key)) {
            return null;
        }
        JsonNode value = typed(key);
        if (!value.isObject()) {
            expected(key, "an object in braces");
            return null;
        }
        return ofJson(value, place.key(key), findings);
    }

    List<Fields> objects(String key, int max) {
        if (!has(key)) {
            return List.of();
        }
        JsonNode list = typed(key);
        if (!list.isArray()) {
            expected(key, "a list in square brackets");
            return List.of();
        }
        if (list.size() > max) {
            error(key, "%s has %d entries, and the limit is %d.".formatted(key, list.size(), max));
            return List.of();
        }
        List<Fields> objects = new ArrayList<>();
        for (int i = 0; i < list.size(); i++) {
            if (list.get(i).isObject()) {
                objects.add(ofJson(list.get(i), place.key(key).index(i), findings));
            } else {
                findings.error(place.key(key).index(i), "Each entry of " + key + " must be an object in braces.");
            }
        }
        return objects;
    }

    void expected(String key, String kind) {
        String written = String.valueOf(object.get(key));
        error(
                key,
                "%s must be %s, not %s."
                        .formatted(key, kind, written.length() > 60 ? written.substring(0, 60) + "…" : written));
    }

    private String text(JsonNode value, String key, int maxLength) {
        String text = value.asText().strip();
        if (!value.isTextual()) {
            expected(key, "text in quotes");
        } else if (text.length() > maxLength) {
            error(key, "Keep %s to %d characters.".formatted(key, maxLength));
        } else if (UNPRINTABLE.matcher(text).find()) {
            error(key, "Remove the control character from " + key + ".");
        } else if (looksLikeExpression(text)) {
            error(key, NO_EXPRESSIONS);
        }
        return text;
    }

    private JsonNode typed(String key) {
        JsonNode value = object.get(key);
        if (!allText) {
            return value;
        }
        try {
            return Json.parse(value.asText().getBytes(StandardCharsets.UTF_8));
        } catch (Refusal malformed) {
            if (value.asText().matches("(?s)[\\[{].*")) {
                error(key, key + ": " + malformed.getMessage());
            }
            return MissingNode.getInstance();
        }
    }
}
