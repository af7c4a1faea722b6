package org.studyloom.participant;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.studyloom.platform.Json;
import picocli.CommandLine;

class ParticipantsCommandTest {
    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();

    @Test
    void printsParticipantsWithTheFilesKeysIsoDatesAndNulls() throws IOException {
        assertThat(check("Code,DOB,Language,Phone\n007,20.12.1956,French,N/A\n", "--json"))
                .isZero();

        assertThat(Json.MAPPER.readTree(out.toString()).at("/participants/0")).isEqualTo(Json.MAPPER.readTree("""
                {"code": "007", "site": null, "arm": null, "language": "fr", "timezone": null, "email": null,
                 "phone": null, "date_of_birth": "1956-12-20", "enrollment_date": null}
                """));
    }

    @Test
    void failsOnAnAmbiguousDateAndNamesTheOptionThatSettlesIt() throws IOException {
        String file = "code,enrollment_date\nA,03/04/2027\n";

        assertThat(check(file)).isEqualTo(1);
        assertThat(out.toString()).contains("row 2, column enrollment_date", "--date-order");
        assertThat(check(file, "--date-order", "month-first")).isZero();
        assertThat(out.toString()).contains("2027-03-04");
    }

    @Test
    void refusesACodeThatHasLostALetter() throws IOException {
        assertThat(check("code\nZo\uFFFD\n")).isEqualTo(1);
        assertThat(out.toString()).contains("row 2, column code", "UTF-8");
    }

    private int check(String content, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("list.csv"), content);
        return new CommandLine(new ParticipantsCommand())
                .setOut(new PrintWriter(out))
                .execute(Stream.concat(Stream.of("check", file.toString()), Stream.of(options))
                        .toArray(String[]::new));
    }
}
