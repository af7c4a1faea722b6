package org.studyloom.session;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

/**
 * An upload, sorted into the events that can be stored and the entries that cannot. It is read as a stream of tokens,
 * because the tree of a large body would take many times its size in memory.
 */
record EventBatch(List<SessionEvent> events, List<Unreadable> unreadable) {
    static final int MAX_MEGABYTES = 25;

    private static final int MAX_EVENTS = 5000;
    private static final int MAX_FIELDS = 20;
    private static final int MAX_FIELD_LENGTH = 1000;
    private static final Pattern NAME = Pattern.compile("[^\\p{Cntrl}]{1,100}");

    /** One value may fill a whole request, which is more than Jackson allows by default. */
    private static final JsonFactory TOKENS = JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(MAX_MEGABYTES * 1024 * 1024)
                    .build())
            .build();

    /** @param key null if the entry has none */
    record Unreadable(SessionEvent.@Nullable Key key, String cause, String json) {}

    /** Refuses with 422 a body that is not a list of events at all, and with 413 one that has too many. */
    static EventBatch parse(byte[] body) {
        EventBatch batch = new EventBatch(new ArrayList<>(), new ArrayList<>());
        try (JsonParser parser = TOKENS.createParser(body)) {
            expect(parser.nextToken() == JsonToken.START_OBJECT && "events".equals(parser.nextFieldName()));
            expect(parser.nextToken() == JsonToken.START_ARRAY);
            while (parser.nextToken() == JsonToken.START_OBJECT) {
                batch.add(Entry.read(parser));
            }
            expect(parser.hasToken(JsonToken.END_ARRAY) && parser.nextToken() == JsonToken.END_OBJECT);
            expect(parser.nextToken() == null);
            return batch;
        } catch (JsonProcessingException e) {
            throw Refusal.invalid(List.of(Json.explain(e)));
        } catch (IOException e) {
            throw Refusal.invalid(List.of(Finding.of("The body is not JSON in UTF-8.")));
        }
    }

    private void add(Entry entry) {
        if (events.size() + unreadable.size() == MAX_EVENTS) {
            throw Refusal.tooLarge("A request holds at most " + MAX_EVENTS + " events. Send them in smaller batches.");
        }
        try {
            events.add(entry.event());
        } catch (Refusal fault) {
            unreadable.add(new Unreadable(entry.key(), fault.getMessage(), entry.json()));
        }
    }

    private static void expect(boolean shape) {
        if (!shape) {
            throw Refusal.invalid("events", "Give an object whose only key is \"events\", with a list of events.");
        }
    }

    /** @param fields each value as JSON text */
    private record Entry(Map<String, String> fields) {
        private static final Set<String> KNOWN = Set.of("part", "index", "type", "step", "at", "data");

        static Entry read(JsonParser parser) throws IOException {
            Map<String, String> fields = new LinkedHashMap<>();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                expect(fields.size() < MAX_FIELDS && fields.put(name, nextValue(parser)) == null);
            }
            return new Entry(fields);
        }

        /** Without white space, and with every number as it was written. */
        private static String nextValue(JsonParser parser) throws IOException {
            StringWriter text = new StringWriter();
            try (JsonGenerator out = TOKENS.createGenerator(text)) {
                do {
                    if (parser.nextToken().isNumeric()) {
                        out.writeNumber(parser.getText());
                    } else {
                        out.copyCurrentEvent(parser);
                    }
                } while (!out.getOutputContext().inRoot());
            }
            return text.toString();
        }

        SessionEvent event() {
            SessionEvent.Key key = key();
            if (key == null) {
                throw Refusal.invalid("index", "An event's index and part are whole numbers from 0.");
            }
            if (!KNOWN.containsAll(fields.keySet())) {
                throw Refusal.invalid("data", "An event has only a part, index, type, step, at and data.");
            }
            String step = fields.getOrDefault("step", "null").equals("null") ? null : name("step");
            return new SessionEvent(
                    key.part(), key.index(), name("type"), step, time(), fields.getOrDefault("data", "{}"));
        }

        SessionEvent.@Nullable Key key() {
            boolean valid = (!fields.containsKey("part") || isCount("part")) && isCount("index");
            return valid
                    ? new SessionEvent.Key(
                            scalar("part").asInt(), scalar("index").asInt())
                    : null;
        }

        String json() {
            return fields.entrySet().stream()
                    .map(field -> Json.write(field.getKey()) + ":" + field.getValue())
                    .collect(Collectors.joining(",", "{", "}"));
        }

        private boolean isCount(String field) {
            JsonNode value = scalar(field);
            return value.isInt() && value.asInt() >= 0;
        }

        private String name(String field) {
            JsonNode value = scalar(field);
            if (!value.isTextual() || !NAME.matcher(value.asText()).matches()) {
                throw Refusal.invalid(field, "An event's " + field + " is a name of up to 100 characters.");
            }
            return value.asText();
        }

        private Instant time() {
            try {
                return DeviceClock.required("at", Instant.parse(scalar("at").asText()));
            } catch (DateTimeParseException e) {
                throw Refusal.invalid("at", "An event's \"at\" is an instant such as 2027-03-14T09:00:00Z.");
            }
        }

        private JsonNode scalar(String field) {
            String json = fields.get(field);
            return json == null || json.length() > MAX_FIELD_LENGTH
                    ? MissingNode.getInstance()
                    : SessionEvent.tree(json);
        }
    }
}
