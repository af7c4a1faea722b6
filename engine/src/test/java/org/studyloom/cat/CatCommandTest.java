package org.studyloom.cat;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.studyloom.CommandRun;

class CatCommandTest {
    @TempDir
    Path folder;

    @Test
    void ignoresOtherColumnsTakesAnEmptyCellAsASkipAndTellsSimilarIdsApart() throws IOException {
        JsonNode run = replay("who;q11;q1.1\nS-1;1;\n").json().at("/runs/0");
        assertThat(run.get("steps").findValuesAsText("item")).containsExactly("q1.1", "q11");
        assertThat(run.get("steps").findValuesAsText("response")).containsExactly("null", "1");
        assertThat(run.get("stop_reason").asText()).isEqualTo("bank_exhausted");
        assertThat(run.get("t_score").asDouble()).isGreaterThan(50);
    }

    @Test
    void followsAnEditedTable() throws IOException {
        String edited = new String(StoppingRules.file(StoppingRules.DEFAULT), StandardCharsets.UTF_8)
                .replace("&gt;= 12", "&gt;= 1");
        Path rule = Files.writeString(folder.resolve("rule.dmn"), edited);
        JsonNode run = replay("q11,q1.1\n1,0\n", "--rule", rule).json().at("/runs/0");
        assertThat(run.get("steps")).hasSize(1);
        assertThat(run.get("stop_reason").asText()).isEqualTo("max_items");
    }

    @Test
    void refusesACategoryOutOfRangeAndAMissingColumn() throws IOException {
        CommandRun run = replay("q11,q1.1\n1,0\n0,2\n");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.json().at("/errors/0/row").asInt()).isEqualTo(3);
        assertThat(run.json().at("/errors/0/column").asText()).isEqualTo("q1.1");
        assertThat(replay("q11,who\n1,S-1\n").json().at("/errors/0/message").asText())
                .contains("no column for the item q1.1");
        assertThat(replay("x,y\n1,1\n").json().at("/errors/0/message").asText()).contains("header row");
    }

    private CommandRun replay(String responses, Object... more) throws IOException {
        Path bank = Files.writeString(folder.resolve("bank.csv"), "item_id,model,a,b1\nq1.1,2PL,2,0\nq11,2PL,1,0\n");
        Path file = Files.writeString(folder.resolve("responses.csv"), responses);
        Stream<Object> usual = Stream.of("replay", "--bank", bank, "--responses", file, "--json");
        return CommandRun.of(
                new CatCommand(), Stream.concat(usual, Stream.of(more)).toArray());
    }
}
