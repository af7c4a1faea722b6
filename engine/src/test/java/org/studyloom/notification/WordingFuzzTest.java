package org.studyloom.notification;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.studyloom.fuzz.Fuzz;
import org.studyloom.fuzz.JsonMutations;
import org.studyloom.fuzz.TextMutations;
import org.studyloom.platform.Json;
import org.studyloom.studypackage.PackageJson;

class WordingFuzzTest {
    private static final String SAMPLE = """
            {"subject": "{study}: {visit} is ready", "body": "Hello {code},\\n\\n{link}\\n\\nUntil {closes}.", "short_text": "{visit} at {site}"}""";
    private static final List<String> WORDS =
            List.of("{link}", "{visit}", "{opens}", "{", "}", "{{", "{}", "link", "\r\nBcc: a");

    @Test
    void aTemplateThatIsAcceptedHasItsLinkInTheEmailAloneAndASubjectOfOneLine() throws Exception {
        TextMutations texts = new TextMutations(WORDS);
        Fuzz.run(
                "message",
                500,
                new JsonMutations(List.of(SAMPLE), WORDS)::file,
                file -> PackageJson.read(Json.parse(file), Wording.class).checked(),
                (wording, random) -> {
                    Wording filled = wording.filledWith(
                            Map.of("link", "SECRET", "visit", texts.word(random), "study", "{link}"));
                    assertThat(wording.checked()).isEqualTo(wording);
                    assertThat(filled.body()).contains("SECRET");
                    assertThat(filled.subject()).doesNotContain("SECRET", "\r", "\n");
                    assertThat(filled.shortText()).doesNotContain("SECRET");
                });
    }
}
