package org.studyloom.studypackage;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.fuzz.Fuzz;
import org.studyloom.fuzz.JsonMutations;
import org.studyloom.fuzz.TextMutations;
import org.studyloom.fuzz.Zips;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

/** Through the API and into the database, which refuses some text that a reader lets pass. */
class PackageFuzzTest extends RunningStudyTest {
    private static final Map<String, String> FILES = new TreeMap<>(Map.of(
            Manifest.FILE,
            """
            {'format': 1, 'study': {'name': 'Copy', 'arms': ['control', 'treatment'], 'languages': ['en', 'fr'], 'adherence_threshold_percent': 70},
             'sites': [{'code': 'MAD', 'name': 'Madrid', 'timezone': 'Europe/Madrid'}], 'contents': [
              {'kind': 'item_bank', 'code': 'tired', 'file': 'bank.json', 'settings': {'name': 'Tired', 'source': 'Made up'}},
              {'kind': 'survey', 'file': 'sleep.json', 'settings': {'profile': 'jspsych_v2', 'question_map': {'slept': 'IT.SLEPT'}}},
              {'kind': 'battery', 'file': 'full.json', 'earlier': false, 'release': {'change': 'major', 'notes': 'As approved'}},
              {'kind': 'schedule', 'file': 'schedule.json', 'sha256': 'none'}]}""",
            "bank.json",
            "[{'id': 'q', 'text': 'Tired?', 'options': ['No', 'Yes'], 'parameters': {'a': 1, 'b': 0}}]",
            "sleep.json",
            "{'title': 'Sleep', 'elements': [{'type': 'radiogroup', 'name': 'slept', 'title': 'Slept?', 'choices': ['no', 'yes']}]}",
            "full.json",
            """
            {'code': 'full', 'name': 'Full', 'steps': [{'type': 'survey', 'survey': 'sleep'}, {'type': 'dsst', 'key': 'speed',
              'parameters': {'duration_s': 30}}, {'type': 'instructions', 'title': 'Next', 'text': 'Go on'}]}""",
            "schedule.json",
            "{'name': 'One', 'events': [{'event_code': 'baseline', 'name': 'Baseline', 'battery': 'full'}]}"));
    private static final List<String> WORDS = List.of(
            "survey", "battery", "decision", "stimulus", "full.json", "sleep", "core", "surveyjs", "BER", "UTC");

    static Map<String, byte[]> files() {
        Map<String, byte[]> files = new TreeMap<>();
        FILES.forEach((path, text) -> files.put(path, json(text)));
        return files;
    }

    @Test
    void aPackageIsCheckedOrRefusedAndNothingIsKept() throws Exception {
        byte[] archive = Zips.zip(files());
        assertThat(check(archive).path("files")).hasSize(4);
        Fuzz.run(
                "package",
                40,
                random -> {
                    String path = random.nextBoolean() ? Manifest.FILE : Fuzz.pick(random, List.copyOf(FILES.keySet()));
                    String sample = FILES.getOrDefault(path, "").replace('\'', '"');
                    return random.nextInt(6) == 0
                            ? TextMutations.damaged(archive, random)
                            : Zips.with(archive, path, new JsonMutations(List.of(sample), WORDS).file(random));
                },
                this::check,
                (checked, random) -> assertThat(checked.path("files").findValuesAsText("published"))
                        .doesNotContain("false"));
        assertThat(jdbc.sql("select code from battery_version where study_id = ?")
                        .param(study.id())
                        .query(String.class)
                        .list())
                .containsExactly("core");
    }

    private JsonNode check(byte[] archive) throws Exception {
        ResultActions reply = admin().post("/api/studies/{id}/package/check", archive, study.id());
        var response = reply.andReturn().getResponse();
        if (response.getStatus() == 422) {
            JsonNode errors = Json.parse(response.getContentAsByteArray()).get("errors");
            throw Refusal.invalid(List.of(Json.MAPPER.treeToValue(errors, Finding[].class)));
        }
        return Caller.json(reply);
    }
}
