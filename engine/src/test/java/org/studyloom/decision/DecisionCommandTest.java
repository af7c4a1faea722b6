package org.studyloom.decision;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.studyloom.CommandRun;

class DecisionCommandTest {
    private Path file;

    @BeforeEach
    void writeTable(@TempDir Path folder) throws IOException {
        file = Files.write(
                folder.resolve("route.dmn"),
                Dmn.file(Dmn.decision("route", "COLLECT", "a.b => nextStep | hours", "> 1 => \"call\" | 24")));
    }

    @Test
    void printsOneObjectPerRowKeyedByOutputName() {
        CommandRun run = eval("route", "{\"a\": {\"b\": 2}}");
        assertThat(run.status()).isZero();
        assertThat(run.json().get("results")).hasToString("[{\"nextStep\":\"call\",\"hours\":24}]");
        assertThat(eval("route", "{}").json().get("results")).hasToString("[]");
    }

    @Test
    void refusesAnUnknownDecisionAndInputThatIsNotAnObject() {
        CommandRun unknown = eval("rout", "{}");
        assertThat(unknown.status()).isEqualTo(1);
        assertThat(unknown.json().at("/errors/0/message").asText()).contains("It has: route");
        assertThat(eval("route", "[1]").json().at("/errors/0/path").asText()).isEqualTo("--input");
        assertThat(eval("route", "{a").json().at("/errors/0/path").asText()).isEqualTo("--input");
    }

    private CommandRun eval(String decision, String input) {
        return CommandRun.of(new DecisionCommand(), "eval", file, "--decision", decision, "--input", input, "--json");
    }
}
