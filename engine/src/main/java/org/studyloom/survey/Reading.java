package org.studyloom.survey;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

/** What the readers of one survey share: the names met so far, and the question map. */
final class Reading {
    static final int MAX_QUESTIONS = 1000;
    private static final int MAX_ROWS_LENGTH = 4_000_000;
    private static final int MAX_PATTERNS_LENGTH = 100_000;
    private static final int MAX_CHOICES = 20_000;
    private static final int MAX_NAME_LENGTH = 200;
    private static final Pattern PIPED = Pattern.compile("\\{([^{}]{1,200})}");

    final Notes notes;
    final Form form;
    final QuestionMap.Assigner map;
    /** The type of each question's answer, as far as the reading has come. */
    final Map<String, ValueType> met = new LinkedHashMap<>();

    final List<Item> items = new ArrayList<>();

    /** The items that several questions write to through valueName. They belong to no one page. */
    final Map<String, Element> shared = new LinkedHashMap<>();

    /** The same from a first reading, since a condition may name a later question. */
    private final Map<String, ValueType> all;

    private final Map<String, String> places = new HashMap<>();
    private final Set<String> sharedNames = new HashSet<>();
    private final Set<String> anyCase = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private int choices;
    private int rowsLength;
    private double patternsLength;

    Reading(Notes notes, Form form, QuestionMap map, Map<String, ValueType> all, JsonNode schema) {
        findSharedNames(schema, new HashSet<>());
        this.notes = notes;
        this.form = form;
        this.map = map.assigner(form, all.keySet(), notes);
        this.all = all;
        anyCase.addAll(all.keySet());
    }

    boolean bySurveyCore() {
        return notes.profile == Profile.SURVEYJS;
    }

    boolean isShared(String storedName) {
        return bySurveyCore() && sharedNames.contains(storedName);
    }

    private void findSharedNames(JsonNode parent, Set<String> taken) {
        for (String key : List.of("pages", "elements", "questions")) {
            for (JsonNode child : parent.path(key)) {
                String valueName = child.path("valueName").asText("").strip();
                String stored =
                        valueName.isEmpty() ? child.path("name").asText("").strip() : valueName;
                if (!key.equals("pages") && !taken.add(stored)) {
                    sharedNames.add(stored);
                }
                findSharedNames(child, taken);
            }
        }
    }

    /** @param kind pages and elements may share a name */
    void claim(String kind, String name, String path) {
        if (name.length() > MAX_NAME_LENGTH
                || name.chars().anyMatch(Character::isISOControl)
                || name.equals("__proto__")) {
            // Reading on would repeat it in every finding and id.
            throw Refusal.invalid(List.of(Finding.atPath(
                            path, "A name is one line of up to " + MAX_NAME_LENGTH + " characters, and not __proto__.")
                    .withCode(Notes.INVALID)));
        }
        String first = places.putIfAbsent(kind + " " + name, path);
        if (first != null) {
            notes.error(
                    "E_DUPLICATE_NAME",
                    path,
                    "The name \"" + name + "\" is used twice: at " + first + " and at " + path + ". Rename one.");
        }
    }

    void count(String name, ValueType type, String path) {
        met.putIfAbsent(name, type);

        if (met.size() > MAX_QUESTIONS || items.size() > MAX_QUESTIONS) {
            throw Notes.overLimit(
                    path, "A survey may have " + MAX_QUESTIONS + " questions at most, counting each row of a matrix.");
        }
    }

    void countChoices(int more, String path) {
        choices += more;
        if (choices > MAX_CHOICES) {
            throw Notes.overLimit(path, "A survey may have " + MAX_CHOICES + " choices in all.");
        }
    }

    /** Each row repeats its matrix's title and columns. */
    void countRow(int length, String path) {
        rowsLength += length;
        if (rowsLength > MAX_ROWS_LENGTH) {
            throw Notes.overLimit(
                    path,
                    "A survey's matrices may have " + MAX_ROWS_LENGTH
                            + " characters, counting the title and the columns once for each row.");
        }
    }

    void countPattern(String pattern, String path) {
        patternsLength += Patterns.unrolledLength(pattern);
        if (patternsLength > MAX_PATTERNS_LENGTH) {
            throw Notes.overLimit(
                    path,
                    "A survey's patterns may have " + MAX_PATTERNS_LENGTH
                            + " characters in all, with counted repeats written out.");
        }
    }

    /** Empty if the property cannot be used, which has then been noted. */
    Optional<Condition> condition(Source source, String key) {
        try {
            return Optional.of(ConditionParser.parse(source.text(key), all, bySurveyCore()));
        } catch (ConditionParser.Unusable unusable) {
            String message = key + " cannot be transpiled: " + unusable.why + ".";
            if (unusable.code.equals(Notes.LIMIT)) {
                notes.error(unusable.code, source.at(key), message);
            } else {
                notes.unsupported(unusable.code, source.at(key), message);
            }
            return Optional.empty();
        }
    }

    /** SurveyJS would put an answer in place of {name}, and a participant must not see the braces instead. */
    Map<String, String> shown(Source source, String key) {
        Map<String, String> wording = source.wording(key);
        wording.values().stream()
                .flatMap(text -> PIPED.matcher(text).results())
                .filter(match ->
                        !bySurveyCore() && anyCase.contains(match.group(1).strip()))
                .findFirst()
                .ifPresent(match -> notes.error(
                        Notes.UNSUPPORTED_LOGIC,
                        source.at(key),
                        "This text shows the answer to " + match.group() + ", which cannot be transpiled."));
        return wording;
    }
}
