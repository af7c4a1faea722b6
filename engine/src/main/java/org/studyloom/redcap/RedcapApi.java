package org.studyloom.redcap;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.studyloom.delivery.Calls;
import org.studyloom.delivery.Receipt;
import org.studyloom.platform.Json;
import org.studyloom.platform.LargeFiles;
import org.studyloom.redcap.mapping.Dictionary;
import org.studyloom.redcap.mapping.DictionaryFile;

/** The calls that Studyloom makes to one project. Each throws a {@link RedcapFault} unless it succeeds. */
final class RedcapApi {
    private static final Duration LIMIT = Duration.ofSeconds(60);
    private static final int MAX_REPLY_MEGABYTES = 32;
    private static final int MAX_REPLY_BYTES = MAX_REPLY_MEGABYTES * 1024 * 1024;

    private final Calls calls;
    private final Pace pace;
    private final URI url;
    private final String token;

    RedcapApi(Calls calls, Pace pace, URI url, String token) {
        this.calls = calls;
        this.pace = pace;
        this.url = url;
        this.token = token;
    }

    Project project() {
        JsonNode reply = call(Map.of("content", "project"));
        JsonNode about = reply.isArray() ? reply.path(0) : reply;
        if (!about.has("project_id")) {
            throw unexpected("the project's details");
        }
        boolean longitudinal = about.path("is_longitudinal").asInt() == 1;
        return new Project(
                about.path("project_id").asText(),
                about.path("project_title").asText(),
                DictionaryFile.read(list("metadata")).fields(),
                longitudinal ? events() : List.of(),
                about.path("has_repeating_instruments_or_events").asInt() == 1 ? repeats(longitudinal) : List.of());
    }

    /** The unique names of its data access groups, unless the token may not list them. */
    Optional<List<String>> groups() {
        try {
            return Optional.of(list("dag")
                    .valueStream()
                    .map(row -> row.path("unique_group_name").asText())
                    .toList());
        } catch (RedcapFault withheld) {
            return Optional.empty();
        }
    }

    /**
     * Rows with the id, the event, the repeat columns and the group. A column that the token may not read is absent.
     *
     * @param records none for all
     */
    List<JsonNode> export(Dictionary dictionary, Collection<String> records, Collection<String> fields) {
        Map<String, String> form = new LinkedHashMap<>(
                Map.of("content", "record", "type", "flat", "rawOrLabel", "raw", "exportDataAccessGroups", "true"));
        index(form, "records", records.stream());
        index(form, "fields", Stream.concat(Stream.of(dictionary.idField()), fields.stream()));
        JsonNode rows = call(form);
        if (!rows.isArray() || rows.valueStream().anyMatch(row -> !row.has(dictionary.idField()))) {
            throw new RedcapFault(
                    Receipt.misconfigured("REDCap's export lacks the record ids. The token needs the right"
                            + " to export the field " + dictionary.idField() + "."));
        }
        return rows.valueStream().toList();
    }

    /** An empty cell erases the stored value. It succeeds only if REDCap accounts for every record. */
    void store(String idField, List<Map<String, String>> rows) {
        JsonNode reply = call(Map.of(
                "content", "record",
                "type", "flat",
                "overwriteBehavior", "overwrite",
                "forceAutoNumber", "false",
                "dateFormat", "YMD",
                "returnContent", "count",
                "data", Json.write(rows)));
        long sent = rows.stream().map(row -> row.get(idField)).distinct().count();
        if (!reply.has("count")) {
            throw unexpected("the number of records stored");
        }
        if (reply.path("count").asLong(-1) != sent) {
            throw new RedcapFault(Receipt.misconfigured("REDCap reported no error, but stored "
                    + reply.path("count").asLong() + " of " + sent + (sent == 1 ? " record." : " records.")));
        }
    }

    private List<Project.ProjectEvent> events() {
        JsonNode designations = list("formEventMapping");
        return list("event")
                .valueStream()
                .map(event -> new Project.ProjectEvent(
                        event.path("unique_event_name").asText(),
                        event.path("event_name").asText(),
                        event.path("arm_num").asText(),
                        designations
                                .valueStream()
                                .filter(row -> row.path("unique_event_name").equals(event.path("unique_event_name")))
                                .map(row -> row.path("form").asText())
                                .toList()))
                .toList();
    }

    private List<Project.Repeating> repeats(boolean longitudinal) {
        return list("repeatingFormsEvents")
                .valueStream()
                .map(row -> new Project.Repeating(
                        longitudinal ? row.path("event_name").asText("") : "",
                        row.path("form_name").asText("")))
                .toList();
    }

    private JsonNode list(String content) {
        JsonNode reply = call(Map.of("content", content));
        if (!reply.isArray()) {
            throw unexpected("a list for \"" + content + "\"");
        }
        return reply;
    }

    private JsonNode call(Map<String, String> parameters) {
        StringJoiner body = new StringJoiner("&").add("token=" + token).add("format=json&returnFormat=json");
        parameters.forEach(
                (key, value) -> body.add(URLEncoder.encode(key, UTF_8) + "=" + URLEncoder.encode(value, UTF_8)));
        try {
            TimeUnit.NANOSECONDS.sleep(pace.book(url.getAuthority()).toNanos());
            Calls.Reply reply = calls.post(
                    url,
                    Map.of("Content-Type", "application/x-www-form-urlencoded", "Accept", "application/json"),
                    body.toString(),
                    LIMIT,
                    MAX_REPLY_BYTES + 1);
            if (reply.body().getBytes(UTF_8).length > MAX_REPLY_BYTES) {
                throw Replies.tooLarge(MAX_REPLY_MEGABYTES + " MB");
            }
            LargeFiles.takeTurnForWordy(reply.body().length());
            // An error page may echo the request.
            return Replies.read(new Calls.Reply(
                    reply.status(), reply.headers(), reply.body().replace(token, "[token]")));
        } catch (Calls.NoReply failure) {
            throw new RedcapFault(Receipt.passingFault("REDCap " + failure.getMessage()));
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new RedcapFault(Receipt.passingFault("Studyloom was stopping."));
        }
    }

    private static void index(Map<String, String> form, String name, Stream<String> values) {
        List<String> distinct = values.distinct().toList();
        for (int i = 0; i < distinct.size(); i++) {
            form.put(name + "[" + i + "]", distinct.get(i));
        }
    }

    private static RedcapFault unexpected(String wanted) {
        return new RedcapFault(Receipt.misconfigured("REDCap's reply does not hold " + wanted + "."));
    }
}
