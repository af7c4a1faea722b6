package org.studyloom.survey;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An object in a designer's file, with its path. A property of the wrong kind is noted and read as absent. */
record Source(JsonNode json, String path, Notes notes) {

    /** Whole numbers are written without a point, as a designer would write them. */
    static JsonNode number(double value) {
        return value == (int) value ? IntNode.valueOf((int) value) : DoubleNode.valueOf(value);
    }

    String at(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    boolean has(String key) {
        return !Answers.blank(json.get(key));
    }

    void invalid(String key, String message) {
        notes.error(Notes.INVALID, at(key), message);
    }

    String text(String key) {
        if (has(key) && json.get(key).isContainerNode()) {
            invalid(key, key + " must be text.");
            return "";
        }
        return has(key) ? Loose.trim(Answers.text(json.get(key))) : "";
    }

    /** True if any of the spellings is, since SurveyJS has renamed many. */
    boolean flag(String... keys) {
        boolean set = false;
        for (String key : keys) {
            String word = text(key).toLowerCase(Locale.ROOT);
            if (!List.of("", "true", "false").contains(word)) {
                invalid(key, key + " must be true or false.");
            }
            set |= word.equals("true");
        }
        return set;
    }

    @Nullable
    Double numberOrNull(String key) {
        if (!has(key)) {
            return null;
        }
        double number = json.get(key).isBoolean() ? Double.NaN : Loose.number(text(key));
        if (!Double.isFinite(number)) {
            invalid(key, key + " must be a number.");
            return null;
        }
        return number;
    }

    double numberOr(String key, double byDefault) {
        return Objects.requireNonNullElse(numberOrNull(key), byDefault);
    }

    Map<String, String> wording(String key) {
        if (!has(key)) {
            return Map.of();
        }
        if (!json.get(key).isObject()) {
            return Map.of(Wordings.DEFAULT, text(key));
        }
        notes.beyondMinimal(Notes.UNSUPPORTED_FEATURE, at(key), "A text in several languages");
        Source languages = new Source(json.get(key), at(key), notes);
        Map<String, String> wording = new TreeMap<>();
        json.get(key).fieldNames().forEachRemaining(language -> wording.put(language, languages.text(language)));
        wording.values().removeIf(String::isEmpty);
        return wording;
    }

    /** The entries of a list, whatever their kind. */
    List<Source> entries(String key) {
        JsonNode list = json.path(key);
        if (has(key) && !list.isArray()) {
            invalid(key, key + " must be a list.");
            return List.of();
        }
        return IntStream.range(0, list.isArray() ? list.size() : 0)
                .mapToObj(index -> new Source(list.get(index), at(key) + "[" + index + "]", notes))
                .toList();
    }

    List<Source> objects(String key) {
        List<Source> objects = new ArrayList<>();
        for (Source entry : entries(key)) {
            if (entry.json.isObject()) {
                objects.add(entry);
            } else {
                notes.error(Notes.INVALID, entry.path, "Each entry of " + key + " must be an object.");
            }
        }
        return objects;
    }
}
