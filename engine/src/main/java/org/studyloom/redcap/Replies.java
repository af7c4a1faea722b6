package org.studyloom.redcap;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.studyloom.delivery.Calls;
import org.studyloom.delivery.Receipt;
import org.studyloom.platform.Json;

/** Tells REDCap's successes from its failures, which the status alone does not. */
final class Replies {
    private static final Pattern XML_ERROR =
            Pattern.compile("(?s)<hash>\\s*<error>(?:<!\\[CDATA\\[)?(.*?)(?:]]>)?</error>");
    private static final Pattern ROW = Pattern.compile("(?m)^\"[^\"\\n]*\",\"[a-z0-9_]*\",\"");
    private static final int MAX_QUOTED = 500;

    private Replies() {}

    /** The JSON of a reply that is no failure. */
    static JsonNode read(Calls.Reply reply) {
        String body = reply.body().replaceFirst("^\uFEFF", "").strip();
        JsonNode json = parse(body);
        if (json.isContainerNode() && !json.has("error") && reply.status() == 200) {
            return json;
        }
        String error = errorIn(json, body);
        String text = json.isContainerNode() ? error : body;
        // Row messages come first: they echo values, which could hold any of the phrases below.
        Map<String, String> byRecord = rowFaults(json, error);
        if (!byRecord.isEmpty()) {
            throw new RedcapFault(Receipt.refused("REDCap refused a value."), byRecord);
        }
        if (text.contains("banned due to suspected abuse")) {
            throw new RedcapFault(Receipt.stopped("REDCap has banned this server's address \"due to suspected abuse\"."
                    + " Ask REDCap's administrator to lift the ban."));
        }
        if (text.contains("combination could not connect")) {
            throw new RedcapFault(Receipt.passingFault("REDCap could not connect to its own database."));
        }
        if (text.contains("ran out of server memory")) {
            throw new RedcapFault(Receipt.passingFault("REDCap ran out of memory."));
        }
        throw new RedcapFault(receipt(reply, error, body));
    }

    static RedcapFault tooLarge(String limit) {
        return new RedcapFault(Receipt.misconfigured("REDCap's reply is larger than the limit of " + limit
                + ". A token that belongs to the site's data access group gets fewer records."));
    }

    private static Receipt receipt(Calls.Reply reply, String error, String body) {
        int status = reply.status();
        String said = !error.isEmpty()
                ? "REDCap said: \"" + shorten(error) + "\""
                : "REDCap answered " + status + " with "
                        + (body.startsWith("<") ? "a web page" : "something unreadable") + " in place of an API reply.";
        if (reply.passing()) {
            return Receipt.passingFault(said).notBefore(reply.pause());
        }
        if (status == 401 || status == 403) {
            return Receipt.stopped(said + " Check the token and its rights.");
        }
        if (error.contains("project no longer exists")) {
            return Receipt.stopped(said);
        }
        return Receipt.misconfigured(reply.redirect()
                .orElse(error.isEmpty() || status == 501 ? said + " Check the address, which ends in /api/." : said));
    }

    private static JsonNode parse(String body) {
        try {
            return Json.FILES.readTree(body);
        } catch (StreamConstraintsException beyond) {
            throw tooLarge(Json.MAX_TOKENS + " keys, values and brackets");
        } catch (JsonProcessingException notJson) {
            return MissingNode.getInstance();
        }
    }

    private static String errorIn(JsonNode json, String body) {
        Matcher xml = XML_ERROR.matcher(body);
        if (json.isContainerNode()) {
            return json.path("error").asText("");
        }
        return body.startsWith("ERROR:") ? body.substring("ERROR:".length()).strip() : xml.find() ? xml.group(1) : "";
    }

    /** Each line is record, field, value and message. The value is left out. Old servers give a list instead. */
    private static Map<String, String> rowFaults(JsonNode json, String error) {
        Map<String, String> byRecord = new LinkedHashMap<>();
        for (JsonNode row : json.path("records")) {
            note(
                    byRecord,
                    row.path("record").asText(),
                    row.path("field_name").asText(),
                    row.path("message").asText());
        }
        Matcher first = ROW.matcher(error);
        if (first.find()) {
            try (CSVParser rows = CSVParser.parse(error.substring(first.start()), CSVFormat.RFC4180)) {
                for (CSVRecord row : rows) {
                    if (row.size() >= 4) {
                        note(byRecord, row.get(0), row.get(1), row.get(row.size() - 1));
                    }
                }
            } catch (IOException | UncheckedIOException garbled) {
                byRecord.putIfAbsent("", "");
            }
        }
        return byRecord;
    }

    private static void note(Map<String, String> byRecord, String record, String field, String message) {
        byRecord.merge(
                record,
                "REDCap refused " + field + ": \"" + shorten(message) + "\"",
                (earlier, later) -> earlier + " " + later);
    }

    private static String shorten(String text) {
        String line = text.replaceAll("\\s+", " ").strip();
        return line.length() <= MAX_QUOTED ? line : line.substring(0, MAX_QUOTED) + "…";
    }
}
