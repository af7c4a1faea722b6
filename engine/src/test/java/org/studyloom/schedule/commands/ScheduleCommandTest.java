package org.studyloom.schedule.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.studyloom.schedule.commands.Previews.done;
import static org.studyloom.schedule.commands.Previews.rows;
import static org.studyloom.schedule.files.Templates.BRANCHING;
import static org.studyloom.schedule.files.Templates.EXAMPLE;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.studyloom.CommandRun;
import org.studyloom.decision.Dmn;

class ScheduleCommandTest {
    private static final String DAY_ONE = "--zone UTC --anchor enrollment=2027-01-01 --now 2027-01-01T12:00:00Z";
    private static final String SCORE = "scores.week_2.dsst.correct => path";

    private Previews previews;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        previews = new Previews(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "processes/starters/clinic-trial.bpmn",
                "processes/starters/diary-bursts.bpmn",
                "processes/starters/score-follow-up.bpmn",
                "ops/demo/schedule.bpmn"
            })
    void passesEveryShippedScheduleWithoutAWarning(String file) {
        CommandRun run = run("check", Path.of("..", file), "--json");
        assertThat(run.status()).isZero();
        assertThat(run.json()).hasToString("{\"errors\":[],\"warnings\":[]}");
    }

    @Test
    void refusesWithStatusOneAndThePlace() {
        Path file = previews.write(
                "faulty.json", EXAMPLE.replace("\"depends_on\": \"baseline\"", "\"depends_on\": \"basline\""));
        for (String command : List.of("check", "draw")) {
            CommandRun run = run(command, file, "--json");
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.json().at("/errors/0/path").asText()).isEqualTo("events[1].depends_on");
        }
        assertThat(run("draw", file))
                .isEqualTo(new CommandRun(
                        1, "", "error: week_4: There is no visit or other step \"basline\" to depend on.\n"));
        assertThat(run("check", previews.write("big.json", " ".repeat(3 << 20))).err())
                .contains("limit of 2 MB");
    }

    @Test
    void previewsADrawnTemplateAsTheTemplate() {
        String drawn = run("draw", previews.write("example.json", EXAMPLE)).out();
        String options = DAY_ONE + " --anchor clinic_visit=2027-03-01T15:00:00Z --seed 42";
        assertThat(previews.of(drawn, options)).isEqualTo(previews.of(EXAMPLE, options));
    }

    @Test
    void printsATableInLocalTimeAndTakesTheFileLast() {
        Path file = previews.write("example.json", EXAMPLE);
        assertThat(run(
                                "preview",
                                "--now",
                                "2027-01-02",
                                "--zone",
                                "Asia/Tokyo",
                                "--anchor",
                                "enrollment=2027-01-01",
                                file)
                        .out())
                .containsPattern("baseline +enrollment +0 to 7 +Fri 2027-01-01 00:00 +Sat 2027-01-09 00:00 +unstarted");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "--zone Mars/Base|--zone|",
                "--zone UTC --anchor clinic=2027-01-01|--anchor|",
                "--zone UTC --anchor enrollment=2027-02-30|--anchor|",
                "--zone UTC --now yesterday|--now|",
                "--zone UTC --inputs {'arms':'a'}|--inputs|",
                "--zone UTC --inputs {'scores':{'nowhere':{}}}|--inputs|",
                "--zone UTC --inputs [|--inputs|",
                "--zone UTC|records[0].event_code|{'event_code': 'nowhere', 'started_at': '2027-01-01'}",
                "--zone UTC|records[0].started|{'event_code': 'baseline', 'started': '2027-01-01'}",
                "--zone UTC|records[0]|{'event_code': 'baseline'}",
                "--zone UTC|records[0].finished_at|{'event_code': 'baseline', 'started_at': '2027-01-02', 'finished_at': '2027-01-01'}"
            })
    void refusesFaultyPreviewInputByName(String options, String path, String record) {
        CommandRun run = record == null ? previews.run(EXAMPLE, options) : previews.run(EXAMPLE, options, record);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.json().at("/errors/0/path").asText()).isEqualTo(path);
    }

    @Test
    void marksWindowsBehindAnUndecidedGatewayAsConditional() throws IOException {
        writeDecision(SCORE, "< 25 => \"low\"");
        assertThat(states(previews.of(BRANCHING, DAY_ONE)))
                .containsExactly(
                        "baseline unstarted false",
                        "training not_applicable true",
                        "week_2 not_applicable true",
                        "retest not_applicable true",
                        "recovery not_applicable false");
        assertThat(states(previews.of(BRANCHING, DAY_ONE + " --inputs {'arm':'control'}")))
                .contains(
                        "training not_applicable false",
                        "week_2 not_yet_available false",
                        "retest not_applicable true");
    }

    @ParameterizedTest
    @CsvSource({"24,retest not_yet_available false", "25,retest not_applicable false"})
    void takesThePathThatTheScoresDecide(int correct, String retest) throws IOException {
        writeDecision(SCORE, "< 25 => \"low\"");
        String inputs = " --inputs {'arm':'treatment','scores':{'week_2':{'dsst':{'correct':" + correct + "}}}}";
        assertThat(states(previews.of(BRANCHING, DAY_ONE + inputs)))
                .contains("training not_yet_available false", retest);
    }

    @Test
    void decidesAGatewayThatIsReachedWithItsMissingScoresAsNull() throws IOException {
        writeDecision(SCORE, "null => \"low\"");
        String options = "--zone UTC --anchor enrollment=2027-01-01 surgery=2027-01-27 --now 2027-02-01 --inputs ";
        String[] records = {done("baseline", "2027-01-02", "2027-01-02"), done("week_2", "2027-01-16", "2027-01-16")};
        assertThat(states(previews.of(BRANCHING, options + "{'arm':'control'}", records)))
                .contains("retest not_yet_available false", "recovery unstarted false");
        assertThat(states(previews.of(BRANCHING, options + "{'arm':'control','tasks_done':['call']}", records)))
                .contains("retest unstarted false");
    }

    @Test
    void looksForDecisionsBesideTheScheduleOrWhereItIsTold(@TempDir Path elsewhere) throws IOException {
        Path file = previews.write("branching.json", BRANCHING);
        Files.write(elsewhere.resolve("any.dmn"), Dmn.file(Dmn.decision("follow_up", "FIRST", SCORE, "- => \"low\"")));
        assertThat(run("check", file).out()).contains("warning: by_score: The decision \"follow_up\" was not found");
        assertThat(run("check", file, "--decisions", elsewhere).out()).doesNotContain("warning");
        assertThat(previews.run(BRANCHING, DAY_ONE + " --inputs {'scores':{'week_2':{}}}")
                        .status())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "age => path;- => \"low\";1;has only arm and scores",
                "scores.week_9.dsst.correct => path;- => \"low\";1;no visit \"week_9\"",
                "arm => path | note;- => \"low\" | 1;1;one answer",
                "arm => path;- => \"Low\";1;never gives \"low\"",
                "scores.recovery.dsst.correct => path;- => \"low\";0;does not wait for that visit"
            })
    void checksThatADecisionFitsItsGateway(String header, String rule, int status, String message) throws IOException {
        writeDecision(header, rule);
        CommandRun run = run("check", previews.write("branching.json", BRANCHING));
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.out() + run.err()).contains(message);
    }

    private void writeDecision(String header, String rule) throws IOException {
        Files.write(previews.folder().resolve("rules.dmn"), Dmn.file(Dmn.decision("follow_up", "FIRST", header, rule)));
    }

    private static List<String> states(JsonNode preview) {
        return rows(preview, "event_code", "state", "conditional");
    }

    private static CommandRun run(Object... arguments) {
        return CommandRun.of(new ScheduleCommand(), arguments);
    }
}
