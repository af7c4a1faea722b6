package org.studyloom.survey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.studyloom.platform.Json;

/** Surveys written in a test, where a backtick stands for a double quote. */
final class Transpiled {
    static final Form FORM = new Form("survey", 1, null);

    private Transpiled() {}

    static JsonNode json(String text) {
        return Json.read(text.replace('`', '"'), JsonNode.class);
    }

    static JsonNode file(Path path) throws IOException {
        return Json.parse(Files.readAllBytes(path));
    }

    static Transpilation of(JsonNode schema, Profile profile) {
        return Transpiler.transpile(schema, FORM, QuestionMap.none(true), profile);
    }

    static Transpilation elements(String elements, Profile profile) {
        return of(json("{`pages`: [{`name`: `p`, `elements`: [" + elements + "]}]}"), profile);
    }

    static Survey survey(Transpilation result) {
        assertThat(result.errors()).isEmpty();
        // As a battery stores it and gives it back.
        return Survey.of(Json.read(Json.canonical(Objects.requireNonNull(result.survey())), JsonNode.class));
    }

    static Map<String, JsonNode> answers(JsonNode object) {
        Map<String, JsonNode> answers = new LinkedHashMap<>();
        object.forEachEntry(answers::put);
        return answers;
    }

    /** With {@code -Dgolden=update} it writes the file first. */
    static void assertGolden(Object actual, Path golden) throws IOException {
        if ("update".equals(System.getProperty("golden"))) {
            Files.writeString(golden, Json.canonical(actual) + "\n");
        }
        assertThat(Json.canonical(actual)).isEqualTo(Json.canonical(file(golden)));
    }
}
