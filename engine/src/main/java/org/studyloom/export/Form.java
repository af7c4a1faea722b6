package org.studyloom.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.cat.ItemBank;
import org.studyloom.instrument.AdaptiveStep;
import org.studyloom.instrument.CustomTask;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.instrument.Instruments;
import org.studyloom.instrument.ScoreDefinition;
import org.studyloom.survey.Answers;
import org.studyloom.survey.Element;
import org.studyloom.survey.Scale;
import org.studyloom.survey.Survey;
import org.studyloom.survey.ValueType;
import org.studyloom.survey.Wordings;

/**
 * An instrument as an export sees it: questions and scores, whichever runtime played it. A task has only scores.
 *
 * @param key of its step in the battery
 * @param name the key, unless the study has run another instrument under it before
 * @param oid the same for a survey under any key and in any version
 * @param bands for each score that is a band's number, the names of the bands by number
 */
public record Form(
        String key,
        String name,
        String oid,
        String title,
        Kind kind,
        List<Field> fields,
        List<ScoreDefinition> scores,
        Map<String, Map<String, String>> bands) {
    public enum Kind {
        TASK,
        SURVEY,
        ADAPTIVE
    }

    /**
     * A question.
     *
     * @param wording by language
     * @param codes each possible answer with its label; empty unless the answer is chosen from a list
     */
    public record Field(
            String name,
            String oid,
            ValueType type,
            String label,
            Map<String, String> wording,
            @Nullable String codelistOid,
            Map<String, String> codes) {

        /** An answer as text, where a time always has its seconds. Several choices are a JSON list. */
        public String iso(JsonNode value) {
            boolean timed = type == ValueType.TIME || type == ValueType.DATETIME;
            return Answers.text(value) + (timed && value.asText().matches("[^:]*:\\d\\d") ? ":00" : "");
        }

        /** An answer in the words that the participant saw. */
        String describe(JsonNode value) {
            if (type == ValueType.CODESET && value.isArray()) {
                return value.valueStream().map(this::describe).collect(Collectors.joining("; "));
            }
            return codes.getOrDefault(Answers.text(value), Answers.text(value));
        }
    }

    /** What a score or an item is called in a file that may hold other instruments. */
    public String qualified(String own) {
        return name + "." + own;
    }

    /** Empty for a score that is not a band. */
    public Map<String, String> bandsOf(String score) {
        return bands.getOrDefault(score, Map.of());
    }

    static Form of(InstrumentStep step, String name) {
        List<ScoreDefinition> scores = Instruments.scoresOf(step);
        String shown = step.name().in("en");
        if (step.type().equals(Survey.TYPE)) {
            Survey survey = Survey.of(step.parameters());
            String title = Wordings.plain(survey.title());
            String oid = survey.manifest().formOid();
            return new Form(
                    step.key(),
                    name,
                    oid,
                    title.isBlank() ? shown : title,
                    Kind.SURVEY,
                    fields(survey),
                    scores,
                    bands(survey));
        }
        if (step.type().equals(AdaptiveStep.TYPE)) {
            ItemBank bank = AdaptiveStep.of(step).bank();
            return new Form(step.key(), name, "F.CAT." + name, shown, Kind.ADAPTIVE, fields(bank), scores, Map.of());
        }
        // A battery may have a task twice, such as a 1-back and a 2-back.
        boolean plain = step.key().equals(step.type()) || step.type().equals(CustomTask.TYPE);
        String title = Instruments.titleOf(step) + (plain ? "" : " (" + step.key() + ")");
        return new Form(step.key(), name, "F.TASK." + name, title, Kind.TASK, List.of(), scores, Map.of());
    }

    private static Map<String, Map<String, String>> bands(Survey survey) {
        Map<String, Map<String, String>> bands = new HashMap<>();
        for (Scale scale : survey.scales()) {
            Map<String, String> names = new LinkedHashMap<>();
            scale.bands().forEach(band -> names.put(String.valueOf(names.size() + 1), band.label()));
            bands.put(scale.bandName(), names);
        }
        return bands;
    }

    private static List<Field> fields(Survey survey) {
        Map<String, Element> elements =
                survey.questions().stream().collect(Collectors.toMap(Element::name, element -> element));
        List<Field> fields = new ArrayList<>();
        for (var item : survey.items()) {
            Element element = Objects.requireNonNull(elements.get(item.name()), item.name());
            Map<String, String> codes = new LinkedHashMap<>();
            element.asked().choices().forEach(choice -> codes.put(Answers.text(choice.value()), choice.label()));
            String label = item.label().isBlank() ? item.name() : item.label();
            fields.add(new Field(
                    item.name(), item.itemOid(), item.valueType(), label, element.title(), item.codelistOid(), codes));
        }
        return fields;
    }

    /** An answer is its category, counted from 0, as in a file of responses. */
    private static List<Field> fields(ItemBank bank) {
        List<Field> fields = new ArrayList<>();
        for (var item : bank.items()) {
            Map<String, String> codes = new LinkedHashMap<>();
            item.options().forEach(option -> codes.put(String.valueOf(codes.size()), Wordings.plain(option.text())));
            String oid = "CAT." + bank.code() + "." + item.id();
            fields.add(new Field(
                    item.id(),
                    "IT." + oid,
                    ValueType.INTEGER,
                    Wordings.plain(item.text()),
                    item.text(),
                    "CL." + oid,
                    codes));
        }
        return fields;
    }
}
