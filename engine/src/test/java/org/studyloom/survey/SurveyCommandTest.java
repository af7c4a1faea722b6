package org.studyloom.survey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.studyloom.CommandRun;

class SurveyCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aMarkedFileReadsAsACleanOne(String charset) throws IOException {
        Path marked = Files.writeString(
                folder.resolve("marked.json"),
                "\uFEFF" + Files.readString(TranspilerTest.MINIMAL),
                Charset.forName(charset));

        CommandRun run = transpile(marked, "--auto-map");

        assertThat(run.status()).isZero();
        assertThat(run.json())
                .isEqualTo(transpile(TranspilerTest.MINIMAL, "--auto-map").json());
    }

    @Test
    void aLegacyCodePageIsNotGuessed() throws IOException {
        String survey = "{\"elements\": [{\"type\": \"text\", \"name\": \"возраст\"}]}";
        Path file = Files.writeString(folder.resolve("old.json"), survey, Charset.forName("windows-1251"));

        CommandRun run = transpile(file, "--auto-map");

        assertThat(run.json().at("/errors/0/message").asText()).contains("Save it as UTF-8");
    }

    @Test
    void aSyntaxErrorGivesLineAndColumn() throws IOException {
        CommandRun run =
                transpile(Files.writeString(folder.resolve("broken.json"), "{\n  \"pages\": [,]\n}"), "--auto-map");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.json().path("status").asText()).isEqualTo("failed");
        assertThat(run.json().at("/errors/0/message").asText()).contains("line 2, column 13");
    }

    @Test
    void itNeedsAMapAndAnEarlierResultServesAsOne() throws IOException {
        JsonNode first = transpile(TranspilerTest.MINIMAL, "--auto-map").json();
        Path map = Files.writeString(folder.resolve("map.json"), first.toString());

        assertThat(transpile(TranspilerTest.MINIMAL, "--profile=jspsych_v2")
                        .json()
                        .at("/errors/0/code")
                        .asText())
                .isEqualTo("E_MISSING_MAPPING");
        assertThat(transpile(TranspilerTest.MINIMAL, "--map=" + map).json().get("manifest"))
                .isEqualTo(first.get("manifest"));
        assertThat(transpile(TranspilerTest.MINIMAL, "--profile=v3").status()).isEqualTo(2);
    }

    private static CommandRun transpile(Path file, String option) {
        return CommandRun.of(new SurveyCommand(), "transpile", file, option, "--json");
    }
}
