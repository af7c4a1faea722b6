package org.studyloom.response;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.studyloom.survey.Answers;
import org.studyloom.survey.Envelope;
import org.studyloom.survey.Item;
import org.studyloom.survey.Sheet;
import org.studyloom.survey.Survey;

/** Works out the events that lead from one set of answers to the next. Each old value is ours, not the sender's. */
final class ItemHistory {
    /** Beyond these, edits stay in the raw events only, and the final answers still get their events. */
    private static final int MAX_EDITS = 3000;

    private static final int MAX_EDIT_CHARACTERS = 2_000_000;

    private final Map<String, Item> items = new LinkedHashMap<>();
    private final Map<String, JsonNode> current;
    private final List<ItemEvent> events = new ArrayList<>();
    private long characters;

    ItemHistory(Survey survey, Map<String, JsonNode> before) {
        survey.items().forEach(item -> items.put(item.name(), item));
        current = new HashMap<>(before);
    }

    /** An edit as a device reports it: {@code name}, {@code value} and {@code cause}. One that is unreadable is skipped. */
    void edit(JsonNode edit, Instant at) {
        characters += edit.toString().length();
        if (events.size() < MAX_EDITS && characters <= MAX_EDIT_CHARACTERS) {
            ItemEvent.Cause cause = switch (edit.path("cause").asText()) {
                case "default" -> ItemEvent.Cause.DEFAULT;
                case "hidden" -> ItemEvent.Cause.HIDDEN;
                default -> ItemEvent.Cause.ENTERED;
            };
            change(edit.path("name").asText(), edit.get("value"), cause, at);
        }
    }

    /** All the events, ending with those that bring the answers to what was accepted. */
    List<ItemEvent> endingAt(Envelope envelope, ItemEvent.Cause cause, Instant at) {
        Sheet sheet = envelope.sheet();
        for (String name : items.keySet()) {
            if (sheet.asked(name)) {
                change(name, sheet.answers().get(name), cause, at);
                continue;
            }
            if (envelope.given().containsKey(name)) {
                change(name, envelope.given().get(name), cause, at);
            }
            change(name, null, ItemEvent.Cause.HIDDEN, at);
        }
        return events;
    }

    private void change(String name, @Nullable JsonNode given, ItemEvent.Cause cause, Instant at) {
        Item item = items.get(name);
        JsonNode value = Answers.blank(given) ? null : given;
        if (item != null && !Answers.same(current.get(name), value)) {
            events.add(new ItemEvent(name, item.itemOid(), current.get(name), value, cause, at));
            current.compute(name, (key, old) -> value);
        }
    }
}
