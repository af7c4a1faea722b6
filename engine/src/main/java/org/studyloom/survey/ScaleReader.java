package org.studyloom.survey;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the {@code scales} that a survey's file may have beside SurveyJS's own properties. */
final class ScaleReader {
    private static final String CODE = "E_INVALID_SCALE";
    private static final int MAX_SCALES = 100;
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_]{0,39}");
    private static final Set<String> KEYS =
            PropertyRules.words("name label method items reversed max_missing prorate lower_is_better bands subscales");

    private final Notes notes;
    private final Map<String, Question> questions = new HashMap<>();
    private final List<Scale> scales = new ArrayList<>();
    /** The sessions export has columns of these names for every instrument. */
    private final Set<String> taken = new HashSet<>(PropertyRules.words("outcome scorer flags refresh_rate_hz"));

    private ScaleReader(Notes notes) {
        this.notes = notes;
    }

    static List<Scale> read(Source survey, List<Survey.PageTrial> timeline) {
        ScaleReader reader = new ScaleReader(survey.notes());
        timeline.stream()
                .flatMap(trial -> trial.page().questions())
                .forEach(element -> reader.questions.put(element.name(), element.asked()));
        survey.objects("scales").forEach(scale -> reader.scale(scale, null));
        return reader.scales;
    }

    /** A subscale takes its parent's method and reversed items unless it gives its own. */
    private void scale(Source source, @Nullable Scale parent) {
        if (scales.size() == MAX_SCALES) {
            throw Notes.overLimit(source.path(), "A survey may have " + MAX_SCALES + " scales at most.");
        }
        source.json().fieldNames().forEachRemaining(key -> {
            if (!KEYS.contains(key)) {
                notes.error(CODE, source.at(key), "\"" + key + "\" is not a known key of a scale.");
            }
        });
        String name = source.text("name");
        List<Scale.Term> terms = terms(source, parent);
        double maxMissing = source.numberOr("max_missing", 0);
        if (maxMissing < 0 || maxMissing != Math.rint(maxMissing) || (maxMissing >= terms.size() && !terms.isEmpty())) {
            notes.error(
                    CODE,
                    source.at("max_missing"),
                    "max_missing is a whole number from 0, and less than the number of items.");
        }
        Scale scale = new Scale(
                name,
                source.has("label") ? source.text("label") : name,
                parent == null ? null : parent.name(),
                method(source, parent),
                terms,
                (int) maxMissing,
                source.has("prorate") ? source.flag("prorate") : parent == null || parent.prorate(),
                source.has("lower_is_better")
                        ? source.flag("lower_is_better")
                        : parent != null && parent.lowerIsBetter(),
                bands(source));
        if (!NAME.matcher(name).matches()) {
            notes.error(
                    CODE,
                    source.at("name"),
                    "A scale's name is up to 40 lower-case letters, digits and underscores, and starts with a letter.");
        } else if (!taken.add(name) || (!scale.bands().isEmpty() && !taken.add(scale.bandName()))) {
            notes.error(CODE, source.at("name"), "The name \"" + name + "\" is taken.");
        }
        scales.add(scale);
        source.objects("subscales").forEach(subscale -> scale(subscale, scale));
    }

    private Scale.Method method(Source source, @Nullable Scale parent) {
        String method = source.text("method");
        if (!List.of("", "sum", "mean").contains(method)) {
            notes.error(CODE, source.at("method"), "The method is sum or mean.");
        }
        if (method.isEmpty() && parent != null) {
            return parent.method();
        }
        return method.equals("mean") ? Scale.Method.MEAN : Scale.Method.SUM;
    }

    private List<Scale.Term> terms(Source source, @Nullable Scale parent) {
        if (source.json().path("items").size() > Reading.MAX_QUESTIONS) {
            throw Notes.overLimit(source.at("items"), "A scale may have " + Reading.MAX_QUESTIONS + " items at most.");
        }
        Set<String> reversed = new LinkedHashSet<>();
        source.entries("reversed").forEach(entry -> reversed.add(entry.json().asText()));
        Map<String, Scale.Term> terms = new LinkedHashMap<>();
        for (Source entry : source.entries("items")) {
            String item = entry.json().asText();
            boolean inherited = parent != null
                    && !source.json().has("reversed")
                    && parent.terms().stream().anyMatch(term -> term.item().equals(item) && term.reverseFrom() != null);
            if (terms.put(item, term(item, reversed.contains(item) || inherited, entry.path())) != null) {
                notes.error(CODE, entry.path(), "\"" + item + "\" is listed twice.");
            }
        }
        if (terms.isEmpty()) {
            notes.error(CODE, source.at("items"), "A scale needs at least one item.");
        }
        reversed.stream()
                .filter(item -> !terms.containsKey(item))
                .forEach(item -> notes.error(
                        CODE,
                        source.at("reversed"),
                        "\"" + item + "\" is reversed, but is not among the scale's items."));
        return List.copyOf(terms.values());
    }

    private Scale.Term term(String item, boolean reversed, String path) {
        Question question = questions.get(item);
        if (question == null) {
            notes.error(
                    CODE,
                    path,
                    "\"" + item + "\" is not a question of this survey. A matrix's row is named matrix.row.");
            return new Scale.Term(item, null);
        }
        DoubleSummaryStatistics range = range(question);
        boolean typed = question.choices().isEmpty();
        if (typed
                ? !question.valueType().numeric()
                : range.getCount() == 0 || question.valueType() == ValueType.CODESET) {
            notes.error(
                    CODE,
                    path,
                    "\"" + item + "\" does not give one number. Its choices need numeric values, or each a score.");
        } else if (reversed && range.getCount() < 2) {
            notes.error(CODE, path, "\"" + item + "\" needs a lowest and a highest answer to be reversed.");
        } else if (reversed) {
            return new Scale.Term(item, range.getMin() + range.getMax());
        }
        return new Scale.Term(item, null);
    }

    private static DoubleSummaryStatistics range(Question question) {
        Stream<Double> ends = question.choices().isEmpty()
                ? question.checks().stream()
                        .filter(check -> check.kind() == Check.Kind.RANGE && check.min() != null && check.max() != null)
                        .limit(1)
                        .flatMap(check -> Stream.of(check.min(), check.max()))
                        .map(JsonNode::asDouble)
                : question.choices().stream().map(Choice::score).filter(Objects::nonNull);
        return ends.mapToDouble(Double::doubleValue).summaryStatistics();
    }

    private List<Scale.Band> bands(Source source) {
        List<Scale.Band> bands = new ArrayList<>();
        for (Source band : source.objects("bands")) {
            Double from = band.numberOrNull("from");
            boolean rising = from != null
                    && (bands.isEmpty() || from > bands.get(bands.size() - 1).from());
            if (from == null || !rising || !band.has("label") || band.json().size() > 2) {
                notes.error(
                        CODE,
                        band.path(),
                        "A band has only a label and a \"from\", which is higher than the one before.");
            } else {
                bands.add(new Scale.Band(from, band.text("label")));
            }
        }
        return bands;
    }
}
