package org.studyloom.redcap.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.studyloom.CommandRun;

class RedcapCommandTest {
    private static final Path DEMO = Path.of("../ops/demo");

    @TempDir
    Path folder;

    @Test
    void itPrintsTheRecordAsItWouldBeSent() {
        CommandRun run = check(DEMO.resolve("redcap.mapping.json"), DEMO.resolve("redcap.values.json"));

        assertThat(run.status()).isZero();
        assertThat(run.json()).isEqualTo(MappedRecordTest.read("""
                {'record': {'study_id': 'S-001', 'redcap_event_name': 'baseline_arm_1', 'completed_on': '2027-01-04',
                            'language': '2', 'dsst_correct': '41', 'dsst_errors': '3', 'dsst_accuracy': '0.93',
                            'thinking_speed_complete': '2'},
                 'errors': [], 'warnings': []}""", JsonNode.class));
    }

    @Test
    void aFaultNamesItsFileAndPlace() throws IOException {
        Path misspelt =
                Files.writeString(folder.resolve("m.json"), "{\"field_mappings\": [{\"redcap_feild\": \"x\"}]}");
        Path lost =
                Files.writeString(folder.resolve("v.json"), "{\"participant\": \"S-1\", \"timezone\": \"Mars/Base\"}");
        Path empty = Files.writeString(folder.resolve("e.json"), "{\"participant\": \"S-1\", \"timezone\": \"UTC\"}");

        CommandRun run = check(misspelt, DEMO.resolve("redcap.values.json"));
        assertThat(run.status()).isOne();
        assertThat(run.json().at("/errors/0/path").asText()).isEqualTo("field_mappings[0].redcap_feild");
        assertThat(check(DEMO.resolve("redcap.mapping.json"), lost)
                        .json()
                        .at("/errors/0/message")
                        .asText())
                .startsWith("In the values file: \"Mars/Base\" is not a time zone");
        assertThat(check(DEMO.resolve("redcap.mapping.json"), empty).status()).isOne();
    }

    @Test
    void aDictionaryInACodePageIsReadWithAWarning() throws IOException {
        String text = Files.readString(DEMO.resolve("redcap.dictionary.csv"))
                        .replaceAll("[^\\p{ASCII}]", "")
                        .strip() + "\nage,thinking_speed,,text,Возраст\n";
        Path dictionary = folder.resolve("d.csv");
        for (String encoding : List.of("UTF-8", "windows-1251")) {
            Files.writeString(dictionary, text, Charset.forName(encoding));

            CommandRun run = check(dictionary, DEMO.resolve("redcap.mapping.json"), DEMO.resolve("redcap.values.json"));

            assertThat(run.status()).as(run.out()).isZero();
            assertThat(run.json().get("warnings").findValuesAsText("message"))
                    .hasSize(encoding.equals("UTF-8") ? 0 : 1)
                    .allMatch(message -> message.startsWith("In the dictionary file: The file is not UTF-8"));
        }
    }

    private static CommandRun check(Path mapping, Path values) {
        return check(DEMO.resolve("redcap.dictionary.csv"), mapping, values);
    }

    private static CommandRun check(Path dictionary, Path mapping, Path values) {
        return CommandRun.of(
                new RedcapCommand(),
                "check",
                "--json",
                "--dictionary",
                dictionary,
                "--mapping",
                mapping,
                "--values",
                values);
    }
}
