package org.studyloom.survey;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Texts;

/** Turns SurveyJS JSON into a jsPsych timeline. The same inputs always give the same output. */
public final class Transpiler {
    public static final int MAX_MEGABYTES = 1;

    private static final int MAX_DEPTH = 32;
    private static final int MAX_OBJECTS = 50_000;
    private static final int MAX_KEY_LENGTH = 200;
    /** Raised whenever the same inputs would give another timeline. */
    private static final String VERSION = "studyloom-survey/1";

    private Transpiler() {}

    /** A legacy code page could only be guessed, and a wrong guess would garble what participants read. */
    public static JsonNode parse(byte[] file) {
        if (Texts.isAssumed(file)) {
            String message = "The file is not in UTF-8 or UTF-16, so its letters could be misread. Save it as UTF-8.";
            throw Refusal.invalid(message);
        }
        return admit(Json.parse(file));
    }

    /** Refuses what is not an object, or is too large or too deep to be read any further. */
    public static JsonNode admit(JsonNode schema) {
        if (!schema.isObject()) {
            throw Refusal.invalid(List.of(Finding.atPath("", "A survey is a JSON object with pages or elements.")
                    .withCode(Notes.INVALID)));
        }
        if (objects(schema, 0) > MAX_OBJECTS) {
            throw Notes.overLimit("", "A survey may hold " + MAX_OBJECTS + " JSON objects at most.");
        }
        if (Json.write(schema).getBytes(StandardCharsets.UTF_8).length > MAX_MEGABYTES * 1024 * 1024) {
            throw Notes.overLimit("", "A survey may be " + MAX_MEGABYTES + " MB at most.");
        }
        return schema;
    }

    public static Transpilation transpile(JsonNode schema, Form form, QuestionMap map, Profile profile) {
        try {
            Reading first = new Reading(new Notes(profile), form, QuestionMap.none(true), Map.of(), admit(schema));
            PageReader.read(new Source(schema, "", first.notes), first);
            return read(schema, new Reading(new Notes(profile), form, map, first.met, schema));
        } catch (Refusal refusal) {
            return Transpilation.refused(refusal);
        }
    }

    private static Transpilation read(JsonNode schema, Reading reading) {
        Notes notes = reading.notes;
        Source source = new Source(schema, "", notes);
        List<Survey.PageTrial> timeline = PageReader.read(source, reading);
        if (reading.items.isEmpty() && notes.errors.isEmpty()) {
            notes.error("E_NO_QUESTIONS", "pages", "The survey has no questions.");
        }
        reading.map.noteUnused();
        List<Scale> scales = ScaleReader.read(source, timeline);
        Map<String, String> title = reading.shown(source, "title");
        Map<String, String> description = reading.shown(source, "description");
        JsonNode cleaned = reading.bySurveyCore() ? Html.cleanSchema(schema, false, "", notes) : null;
        if (!notes.errors.isEmpty()) {
            return new Transpilation(notes.errors, notes.warnings, reading.items, null);
        }
        Form form = reading.form;
        Profile profile = notes.profile;
        Manifest manifest = new Manifest(
                form.versionId(),
                form.oid(),
                form.version(),
                "survey_" + profile.runtime(),
                profile.runtime(),
                profile,
                VERSION,
                hash(Map.of("transpiler", VERSION, "profile", profile)),
                hash(schema),
                hash(reading.items.stream()
                        .map(item -> Arrays.asList(item.name(), item.itemOid(), item.valueType(), item.codelistOid()))
                        .toList()),
                hash(timeline),
                Manifest.Instrumentation.STANDARD);
        Survey survey = new Survey(manifest, title, description, timeline, reading.items, scales, cleaned);
        return new Transpilation(List.of(), notes.warnings, reading.items, survey);
    }

    private static int objects(JsonNode node, int depth) {
        if (depth > MAX_DEPTH) {
            throw Notes.overLimit("", "A survey's JSON may nest " + MAX_DEPTH + " deep at most.");
        }
        if (node.isNumber() && !(Math.abs(node.asDouble()) < 1e15)) {
            throw Notes.overLimit("", "A number in a survey may have 15 digits at most. Write a longer code as text.");
        }
        if (node.propertyStream().anyMatch(property -> property.getKey().length() > MAX_KEY_LENGTH)) {
            throw Notes.overLimit("", "A key in a survey's JSON may have " + MAX_KEY_LENGTH + " characters at most.");
        }
        if (Stream.concat(Stream.of(node.asText()), node.propertyStream().map(Map.Entry::getKey))
                .anyMatch(text -> !StandardCharsets.UTF_8.newEncoder().canEncode(text))) {
            String message = "A text holds half of a character, such as \\uD83D alone, which cannot be stored.";
            throw Refusal.invalid(List.of(Finding.atPath("", message).withCode(Notes.INVALID)));
        }
        int count = node.isObject() ? 1 : 0;
        for (JsonNode child : node) {
            count += objects(child, depth + 1);
        }
        return count;
    }

    private static String hash(Object value) {
        return Hashes.sha256(Json.canonical(value));
    }
}
