package org.studyloom.schedule.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.studyloom.CommandRun;

/** Runs {@code schedule preview --json} on files that it writes into a folder. */
record Previews(Path folder) {

    /** @param options separated by spaces, with ' for " */
    CommandRun run(String schedule, String options, String... records) {
        List<Object> arguments = new ArrayList<>(List.of("preview", write("schedule", schedule), "--json"));
        arguments.addAll(List.of(options.replace('\'', '"').split(" ")));
        arguments.addAll(List.of(
                "--records", write("records.json", List.of(records).toString().replace('\'', '"'))));
        return CommandRun.of(new ScheduleCommand(), arguments.toArray());
    }

    JsonNode of(String schedule, String options, String... records) {
        CommandRun run = run(schedule, options, records);
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        return run.json();
    }

    Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String done(String code, String startedAt, String finishedAt) {
        return "{'event_code': '%s', 'started_at': '%s', 'finished_at': '%s'}".formatted(code, startedAt, finishedAt);
    }

    /** Each window as the values of these keys, separated by spaces. */
    static List<String> rows(JsonNode preview, String... keys) {
        return preview.get("windows")
                .valueStream()
                .map(window ->
                        Stream.of(keys).map(key -> window.get(key).asText()).collect(Collectors.joining(" ")))
                .toList();
    }
}
