package org.studyloom.session;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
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

    /** @param text of a string its characters, and of anything else its JSON */
    private record Value(JsonToken kind, String text) {
        static final Value NULL = new Value(JsonToken.VALUE_NULL, "null");

        /** Without white space, and with every number as it was written. */
        static Value read(JsonParser parser) throws IOException {
            JsonToken first = parser.nextToken();
            if (first.isScalarValue()) {
                return new Value(first, parser.getText());
            }
            StringWriter text = new StringWriter();
            try (JsonGenerator out = TOKENS.createGenerator(text)) {
                out.copyCurrentEvent(parser);
                while (!out.getOutputContext().inRoot()) {
                    if (parser.nextToken().isNumeric()) {
                        out.writeNumber(parser.getTextCharacters(), parser.getTextOffset(), parser.getTextLength());
                    } else {
                        out.copyCurrentEvent(parser);
                    }
                }
            }
            return new Value(first, text.toString());
        }

        String json() {
            return kind == JsonToken.VALUE_STRING ? Json.write(text) : text;
        }

        /** Empty for anything but a short string. */
        String word() {
            return kind == JsonToken.VALUE_STRING && text.length() <= MAX_FIELD_LENGTH ? text : "";
        }

        /** Negative for anything but a whole number that an {@code int} holds. */
        int count() {
            try {
                return kind == JsonToken.VALUE_NUMBER_INT ? Integer.parseInt(text) : -1;
            } catch (NumberFormatException tooLarge) {
                return -1;
            }
        }
    }

    private record Entry(Map<String, Value> fields) {
        private static final Set<String> KNOWN = Set.of("part", "index", "type", "step", "at", "data");

        static Entry read(JsonParser parser) throws IOException {
            Map<String, Value> fields = new LinkedHashMap<>();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                expect(fields.size() < MAX_FIELDS && fields.put(name, Value.read(parser)) == null);
            }
            return new Entry(fields);
        }

        SessionEvent event() {
            SessionEvent.Key key = key();
            if (key == null) {
                throw Refusal.invalid("index", "An event's index and part are whole numbers from 0.");
            }
            if (!KNOWN.containsAll(fields.keySet())) {
                throw Refusal.invalid("data", "An event has only a part, index, type, step, at and data.");
            }
            String step = value("step").kind() == JsonToken.VALUE_NULL ? null : name("step");
            String data = fields.containsKey("data") ? value("data").json() : "{}";
            return new SessionEvent(key.part(), key.index(), name("type"), step, time(), data);
        }

        SessionEvent.@Nullable Key key() {
            int part = fields.containsKey("part") ? value("part").count() : 0;
            int index = value("index").count();
            return part >= 0 && index >= 0 ? new SessionEvent.Key(part, index) : null;
        }

        String json() {
            return fields.entrySet().stream()
                    .map(field ->
                            Json.write(field.getKey()) + ":" + field.getValue().json())
                    .collect(Collectors.joining(",", "{", "}"));
        }

        private String name(String field) {
            String name = value(field).word();
            if (!NAME.matcher(name).matches()) {
                throw Refusal.invalid(field, "An event's " + field + " is a name of up to 100 characters.");
            }
            return name;
        }

        private Instant time() {
            try {
                return DeviceClock.required("at", DeviceClock.parse(value("at").word()));
            } catch (DateTimeParseException e) {
                throw Refusal.invalid("at", "An event's \"at\" is an instant such as 2027-03-14T09:00:00Z.");
            }
        }

        private Value value(String field) {
            return fields.getOrDefault(field, Value.NULL);
        }
    }
}
