package org.studyloom.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.studyloom.DeviceCode;
import org.studyloom.decision.DecisionFile;
import org.studyloom.decision.DecisionVersion;
import org.studyloom.decision.Dmn;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.scoring.Branching;
import org.studyloom.scoring.Score;
import org.studyloom.scoring.Scored;

/** The third step of a battery branches on the first two: a DSST and a questionnaire. */
class BranchTest {
    private static final String SLOW =
            "{'type': 'score_threshold', 'instrument': 'my-dsst', 'score': 'correct', 'comparison': 'lt', 'threshold': 20}";
    private static final String OLD = "{'type': 'age_range', 'min_age': 65}";
    private static final String SMOKES =
            "{'type': 'response_value', 'instrument': 'intake', 'item': 'habits.now', 'value': 'smoking'}";
    private static final String NESTED = "{'type': 'or', 'conditions': [" + SMOKES + ", {'type': 'and', 'conditions': ["
            + SLOW + ", " + OLD + "]}]}";
    private static final UUID SESSION = new UUID(1, 1);

    private record Facts(UUID session, Integer correct, Integer age, Object habits) {
        Branching.Verdict decide(Branch branch) {
            Map<String, JsonNode> answers =
                    habits == null ? Map.of() : Map.of("habits.now", Json.MAPPER.valueToTree(habits));
            return new Branching(
                            session,
                            age,
                            Map.of(
                                    "my-dsst", new Scored("dsst/1", scores(), Set.of(), Map.of(), List.of()),
                                    "intake", new Scored("custom/1", Map.of(), Set.of(), answers, List.of())))
                    .decide(branch);
        }

        Map<String, Score> scores() {
            return Map.of(
                    "correct",
                    correct == null ? new Score(null, "incomplete") : new Score(correct.doubleValue(), null));
        }

        JsonNode onDevice() {
            ObjectNode facts = Json.MAPPER
                    .createObjectNode()
                    .put("sessionId", session.toString())
                    .put("age", age);
            facts.withObject("/results/my-dsst").set("scores", Json.MAPPER.valueToTree(scores()));
            facts.withObject("/results/intake/answers").set("habits.now", Json.MAPPER.valueToTree(habits));
            return facts;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "19,65,none,true",
        "20,65,none,false",
        "19,64,none,false",
        ",,smoking,true",
        ",64,none,false",
        ",65,none,",
        "20,65,,"
    })
    void aMissingInputMattersOnlyIfTheOthersLeaveTheAnswerOpen(
            Integer correct, Integer age, String habits, Boolean result) {
        Facts facts = new Facts(SESSION, correct, age, habits);
        assertThat(facts.decide(branch(NESTED)).result()).isEqualTo(result);
        assertThat(facts.decide(branch(NESTED)).shown()).isEqualTo(Boolean.TRUE.equals(result));
        assertThat(facts.decide(branch(NESTED + ", 'if_missing': 'show'")).shown())
                .isEqualTo(!Boolean.FALSE.equals(result));
    }

    @Test
    void anAnswerWithSeveralChoicesHasEachOfThem() {
        assertThat(new Facts(SESSION, 0, 0, List.of("coffee", "smoking"))
                        .decide(branch(SMOKES))
                        .result())
                .isTrue();
        assertThat(new Facts(SESSION, 0, 0, List.of("coffee"))
                        .decide(branch(SMOKES))
                        .result())
                .isFalse();
    }

    @Test
    void aRandomShareIsFixedByTheSessionAndItsComplementTakesTheRest() {
        Branch share = branch("{'type': 'random', 'probability': 0.3, 'draw': 'form'}");
        Branch rest = branch("{'type': 'random', 'probability': 0.3, 'draw': 'form', 'complement': true}");
        List<Facts> sessions = IntStream.range(0, 500)
                .mapToObj(n -> new Facts(new UUID(0, n), 0, 0, null))
                .toList();
        assertThat(sessions.stream()
                        .filter(facts -> facts.decide(share).shown())
                        .count())
                .isBetween(120L, 180L);
        assertThat(sessions)
                .allMatch(facts ->
                        facts.decide(share).shown() != facts.decide(rest).shown());
    }

    @Test
    void theParticipantAppDecidesTheSame() throws Exception {
        List<Branch> branches = Stream.of(
                        NESTED, "{'type': 'random', 'probability': 0.5}", "{'type': 'decision', 'decision': 'own'}")
                .map(BranchTest::branch)
                .toList();
        List<Facts> cases = new ArrayList<>();
        for (Integer correct : Arrays.asList(null, 19, 20)) {
            for (Integer age : Arrays.asList(null, 64, 65)) {
                Arrays.asList(null, "smoking", 1, List.of("smoking"), List.of())
                        .forEach(habits -> cases.add(new Facts(new UUID(0, cases.size()), correct, age, habits)));
            }
        }
        List<JsonNode> sent = cases.stream().map(Facts::onDevice).toList();
        JsonNode answers = DeviceCode.answer(branches.stream()
                .map(branch -> Map.of("kind", "branch", "branch", branch, "cases", sent))
                .toList());
        for (int b = 0; b < branches.size(); b++) {
            for (int c = 0; c < cases.size(); c++) {
                ObjectNode theirs = ((ObjectNode) answers.get(b).get(c)).without("table_sha256");
                assertThat(Json.canonical(theirs))
                        .isEqualTo(Json.canonical(cases.get(c).decide(branches.get(b))));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "{'type': 'score_threshold', 'instrument': 'stroop', 'score': 'accuracy', 'threshold': 1} | can only look back",
                "{'type': 'score_threshold', 'instrument': 'flanker', 'score': 'accuracy', 'threshold': 1} | can only look back",
                "{'type': 'score_threshold', 'instrument': 'absent', 'score': 'accuracy', 'threshold': 1} | Before it are: my-dsst, intake",
                "{'type': 'score_threshold', 'instrument': 'my-dsst', 'score': 'corect', 'threshold': 1} | has no score",
                "{'type': 'score_threshold', 'instrument': 'my-dsst', 'score': 'correct', 'threshold': '1'} | as a number",
                "{'type': 'response_value', 'instrument': 'intake', 'item': 'habit', 'value': 1} | has no item",
                "{'type': 'age_range', 'min_age': 9, 'max_age': 8} | lower one first",
                "{'type': 'random', 'probability': 30} | from 0 to 1",
                "{'type': 'and', 'conditions': []} | list of 1 to 10",
                "{'type': 'weather'} | The type is",
                "true | must be an object",
                "{'type': 'decision', 'decision': 'none'} | has not published",
                "{'type': 'decision', 'decision': 'later'} | can only look back",
                "{'type': 'decision', 'decision': 'sums'} | calculates",
                "{'type': 'decision', 'decision': 'words'} | type boolean",
                "{'type': 'decision', 'decision': 'clash'} | both match"
            })
    void refusesAConditionThatCouldNotBeDecided(String when, String message) {
        assertThat(catchThrowableOfType(Refusal.class, () -> branch(when)).findings())
                .singleElement()
                .satisfies(finding -> {
                    assertThat(finding.path()).startsWith("steps[2].when");
                    assertThat(finding.message()).contains(message);
                });
    }

    private static Branch branch(String when) {
        String file = """
                {'code': 'b', 'name': 'B', 'steps': [{'type': 'dsst', 'key': 'my-dsst'}, {'type': 'n_back', 'form': 'intake'},
                 {'type': 'flanker', 'when': %s}, {'type': 'stroop'}]}""".formatted(when).replace('\'', '"');
        return BatteryFile.read(
                        Json.read(file, JsonNode.class),
                        (code, version) -> Optional.empty(),
                        BranchTest::decision,
                        List.of(new Intake()),
                        SESSION)
                .branches()
                .get(0);
    }

    private static Optional<DecisionVersion> decision(String id, Integer version) {
        return Optional.ofNullable(Map.of(
                                "own",
                                        Dmn.decision(
                                                id,
                                                "FIRST",
                                                "scores.`my-dsst`.correct:integer | age => show:boolean",
                                                "< 20 | - => true",
                                                "- | < 65 => false"),
                                "later", Dmn.decision(id, "FIRST", "scores.stroop.accuracy => show", "- => true"),
                                "sums", Dmn.decision(id, "FIRST", "age + 1 => show", "- => true"),
                                "words", Dmn.decision(id, "FIRST", "age => show:string", "- => \"yes\""),
                                "clash", Dmn.decision(id, "UNIQUE", "age => show", "<= 5 => true", ">= 5 => false"))
                        .get(id))
                .map(xml -> new DecisionVersion(
                        SESSION,
                        SESSION,
                        1,
                        "",
                        DecisionFile.read(Dmn.file(xml)).top()));
    }

    /** Stands for any instrument that has answers. */
    private static final class Intake implements StudyInstruments {
        @Override
        public String type() {
            return "n_back";
        }

        @Override
        public String field() {
            return "form";
        }

        @Override
        public Optional<Release> find(UUID studyId, String code, Integer version) {
            ObjectNode parameters = Json.MAPPER.valueToTree(Map.of("items", List.of(Map.of("name", "habits.now"))));
            return Optional.of(new Release(LocalisedText.of("Intake"), parameters, 10, List.of()));
        }
    }
}
