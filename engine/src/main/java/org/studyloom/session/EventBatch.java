package org.studyloom.session;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

/** An upload, sorted into the events that can be stored and the entries that cannot. */
record EventBatch(List<SessionEvent> events, List<Unreadable> unreadable) {
    static final int MAX_MEGABYTES = 25;
    static final int MAX_EVENTS = 5000;

    /** One value may fill a whole request, which is more than Jackson allows by default. */
    static final ObjectMapper READER = reader();

    private static final Pattern NAME = Pattern.compile("[^\\p{Cntrl}]{1,100}");

    /** @param key null if the entry has none */
    record Unreadable(int position, SessionEvent.@Nullable Key key, String cause, String json) {}

    /** Refuses with 422 a body that is not a list of events at all, and with 413 one that has too many. */
    static EventBatch parse(byte[] body) {
        JsonNode list;
        try {
            list = READER.readTree(body).path("events");
        } catch (JsonProcessingException e) {
            throw Refusal.invalid(List.of(Json.explain(e)));
        } catch (IOException e) {
            throw Refusal.invalid(List.of(Finding.of("The body is not JSON in UTF-8.")));
        }
        if (!list.isArray()) {
            throw Refusal.invalid("events", "Give a list of events.");
        }
        if (list.size() > MAX_EVENTS) {
            throw Refusal.tooLarge("A request holds at most " + MAX_EVENTS + " events. Send them in smaller batches.");
        }
        EventBatch batch = new EventBatch(new ArrayList<>(), new ArrayList<>());
        for (int position = 0; position < list.size(); position++) {
            JsonNode entry = list.get(position);
            try {
                batch.events.add(event(entry));
            } catch (Refusal fault) {
                batch.unreadable.add(new Unreadable(position, key(entry), fault.getMessage(), Json.write(entry)));
            }
        }
        return batch;
    }

    private static SessionEvent event(JsonNode entry) {
        SessionEvent.Key key = key(entry);
        if (key == null) {
            throw Refusal.invalid("index", "An event's index and part are whole numbers from 0.");
        }
        String step = entry.hasNonNull("step") ? name(entry, "step") : null;
        String data = entry.has("data") ? Json.write(entry.get("data")) : "{}";
        return new SessionEvent(key.part(), key.index(), name(entry, "type"), step, time(entry.path("at")), data);
    }

    private static SessionEvent.@Nullable Key key(JsonNode entry) {
        JsonNode part = entry.path("part");
        JsonNode index = entry.path("index");
        boolean valid = (part.isMissingNode() || isCount(part)) && isCount(index);
        return valid ? new SessionEvent.Key(part.asInt(), index.asInt()) : null;
    }

    private static boolean isCount(JsonNode value) {
        return value.isInt() && value.asInt() >= 0;
    }

    private static String name(JsonNode entry, String field) {
        JsonNode value = entry.path(field);
        if (!value.isTextual() || !NAME.matcher(value.asText()).matches()) {
            throw Refusal.invalid(field, "An event's " + field + " is a name of up to 100 characters.");
        }
        return value.asText();
    }

    private static Instant time(JsonNode value) {
        try {
            return DeviceClock.required("at", Instant.parse(value.asText()));
        } catch (DateTimeParseException e) {
            throw Refusal.invalid("at", "An event's \"at\" is an instant such as 2027-03-14T09:00:00Z.");
        }
    }

    private static ObjectMapper reader() {
        ObjectMapper mapper = Json.MAPPER.copy();
        mapper.getFactory()
                .setStreamReadConstraints(StreamReadConstraints.builder().maxStringLength(MAX_MEGABYTES * 1024 * 1024).build());
        return mapper;
    }
}
