package org.studyloom.schedule.commands;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Visit;
import org.studyloom.schedule.Window;

/**
 * One entry of a preview's records.
 *
 * @param first its earliest instant, which picks its window
 */
record Attempt(
        String path,
        Visit visit,
        @Nullable String anchor,
        Instant first,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt,
        @Nullable Instant declinedAt) {

    private static final List<String> KEYS =
            List.of("event_code", "anchor", "started_at", "finished_at", "declined_at");

    /** In the order in which they began. */
    static List<Attempt> readAll(byte[] file, Schedule schedule, ZoneId zone) {
        JsonNode records = Json.parse(file);
        if (!records.isArray()) {
            throw Refusal.invalid("records", "The records must be a JSON list.");
        }
        List<Attempt> attempts = new ArrayList<>();
        records.forEach(record -> attempts.add(read(record, "records[" + attempts.size() + "]", schedule, zone)));
        attempts.sort(Comparator.comparing(Attempt::first));
        return attempts;
    }

    /** Marks the window with as much of this as had happened by then. */
    Window mark(Window window, Instant now) {
        Window marked = startedAt == null || startedAt.isAfter(now) ? window : window.started(startedAt);
        if (finishedAt != null && !finishedAt.isAfter(now)) {
            marked = marked.finished(first, finishedAt);
        }
        return declinedAt == null || declinedAt.isAfter(now) ? marked : marked.declined(declinedAt);
    }

    private static Attempt read(JsonNode record, String path, Schedule schedule, ZoneId zone) {
        record.fieldNames().forEachRemaining(key -> {
            if (!KEYS.contains(key)) {
                throw Refusal.invalid(
                        path + "." + key,
                        "\"" + key + "\" is not a known key. Known: " + String.join(", ", KEYS) + ".");
            }
        });
        String code = record.path("event_code").asText("");
        Visit visit = schedule.visit(code)
                .orElseThrow(
                        () -> Refusal.invalid(path + ".event_code", "The schedule has no visit \"" + code + "\"."));
        String anchor = record.hasNonNull("anchor") ? record.get("anchor").asText() : null;
        if (anchor != null && !schedule.anchorsOf(visit).contains(anchor)) {
            throw Refusal.invalid(
                    path + ".anchor", "\"" + code + "\" has no windows on the anchor \"" + anchor + "\".");
        }
        Instant started = instant(record, path, "started_at", zone);
        Instant finished = instant(record, path, "finished_at", zone);
        Instant declined = instant(record, path, "declined_at", zone);
        if (started != null && finished != null && finished.isBefore(started)) {
            throw Refusal.invalid(path + ".finished_at", "finished_at is before started_at.");
        }
        if (finished != null && declined != null) {
            throw Refusal.invalid(path + ".declined_at", "A record is either finished or declined, not both.");
        }
        Instant first = Stream.of(started, finished, declined)
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElseThrow(() -> Refusal.invalid(path, "A record needs started_at, finished_at or declined_at."));
        return new Attempt(path, visit, anchor, first, started, finished, declined);
    }

    private static @Nullable Instant instant(JsonNode record, String path, String key, ZoneId zone) {
        return record.hasNonNull(key)
                ? Instants.parse(path + "." + key, record.get(key).asText(), zone)
                : null;
    }
}
