package org.studyloom.survey;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.platform.Words;

/**
 * A submission as it was sent, judged against its survey.
 *
 * @param given the answers by name, before those to hidden questions were dropped
 */
public record Envelope(Map<String, JsonNode> given, Sheet sheet, List<Finding> errors) {
    private static final int MAX_ERRORS = 200;

    /** Never throws, whatever was sent. */
    public static Envelope read(Survey survey, JsonNode payload) {
        List<Finding> errors = new ArrayList<>();
        JsonNode list = payload.path("question_items");
        if (!list.isArray()) {
            errors.add(error("E_ENVELOPE", "question_items", "Give a list of question_items."));
        }
        Manifest manifest = survey.manifest();
        Map.of(
                        "form_version_id",
                        String.valueOf(manifest.formVersionId()),
                        "surveyjs_source_hash",
                        manifest.surveyjsSourceHash())
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey())
                .filter(own -> payload.hasNonNull(own.getKey())
                        && !payload.get(own.getKey()).asText().equals(own.getValue()))
                .forEach(own -> errors.add(
                        error("E_VERSION", own.getKey(), "These answers are to another version of the survey.")));

        Map<String, Item> byName = survey.items().stream().collect(Collectors.toMap(Item::name, item -> item));
        Map<String, Item> byOid = survey.items().stream().collect(Collectors.toMap(Item::itemOid, item -> item));
        Map<String, JsonNode> given = new LinkedHashMap<>();
        for (int index = 0; list.isArray() && index < list.size() && errors.size() < MAX_ERRORS; index++) {
            JsonNode entry = list.get(index);
            String path = "question_items[" + index + "]";
            Item item = entry.hasNonNull("surveyjs_name")
                    ? byName.get(entry.get("surveyjs_name").asText())
                    : byOid.get(entry.path("item_oid").asText());
            if (item == null || differs(entry, "item_oid", item.itemOid())) {
                errors.add(error("E_UNKNOWN_ITEM", path, "The survey has no question with this name and ItemOID."));
            } else if (differs(entry, "value_type", Words.of(item.valueType()))) {
                errors.add(error(
                        "E_TYPE",
                        path,
                        "The value_type of \"" + item.name() + "\" is " + Words.of(item.valueType()) + "."));
            } else if (given.put(item.name(), entry.path("value")) != null) {
                errors.add(error("E_DUPLICATE_ITEM", path, "\"" + item.name() + "\" is answered twice."));
            }
        }
        given.values().removeIf(Answers::blank);
        Sheet sheet = new Sheet(survey, given);
        errors.addAll(sheet.faults());
        return new Envelope(given, sheet, errors);
    }

    /** The least that a submission of these answers holds. */
    public static ObjectNode of(Map<String, JsonNode> answers) {
        ObjectNode payload = Json.MAPPER.createObjectNode();
        ArrayNode items = payload.putArray("question_items");
        answers.forEach(
                (name, value) -> items.addObject().put("surveyjs_name", name).set("value", value));
        return payload;
    }

    private static boolean differs(JsonNode entry, String key, String own) {
        return entry.hasNonNull(key) && !entry.get(key).asText().equals(own);
    }

    private static Finding error(String code, String path, String message) {
        return Finding.atPath(path, message).withCode(code);
    }
}
