package org.studyloom.platform;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.studyloom.Caller;
import org.studyloom.EngineTest;

class ApiDescriptionTest extends EngineTest {
    private static final Path STAFF_APP_TYPES = Path.of("../tasklist-ui/src/api/schema.d.ts");

    @Test
    void describesTheJsonThatIsSent() throws Exception {
        JsonNode participant = description().at("/components/schemas/ParticipantParticipantRoutesParticipantView");

        assertThat(participant.path("required").valueStream().map(JsonNode::asText))
                .contains("enrolled_at", "status")
                .doesNotContain("arm");
        assertThat(participant.at("/properties/arm/anyOf/1/type").asText()).isEqualTo("null");
        assertThat(participant.at("/properties/status/enum/0").asText()).isEqualTo("active");
    }

    @Test
    void theStaffAppsTypesWereGeneratedFromThisApi() throws Exception {
        String description = Json.canonical(description());
        Files.writeString(Path.of("target/openapi.json"), description);

        assertThat(Files.readAllLines(STAFF_APP_TYPES).get(0))
                .as("The API has changed: run `npm run api` in tasklist-ui")
                .contains(Hashes.sha256(description));
    }

    private JsonNode description() throws Exception {
        return Caller.json(Caller.anonymous(mvc).get("/api/openapi.json"));
    }
}
