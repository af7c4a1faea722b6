package org.studyloom.signature;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.SignedStudyTest;
import org.studyloom.cat.BankFile;
import org.studyloom.decision.DecisionVersion;
import org.studyloom.decision.Decisions;
import org.studyloom.decision.Dmn;
import org.studyloom.instrument.ItemBanks;

class ProtocolReleaseTest extends SignedStudyTest {
    private static final String WITH_GATEWAY = """
            {'branches': [{'id': 'is_it_low', 'decision': 'speed', 'depends_on': 'baseline'}],
             'events': [{'event_code': 'baseline', 'battery': 'core'},
               {'event_code': 'retest', 'battery': 'core', 'day_offset': 14, 'depends_on': 'is_it_low', 'when': 'low'},
               {'event_code': 'routine', 'battery': 'core', 'day_offset': 28, 'depends_on': 'is_it_low'}]}
            """;

    @Autowired
    Decisions decisions;

    @Autowired
    ItemBanks banks;

    @Test
    void theSignerReadsTheRulesThatTheScheduleRunsOnAndIsAskedAgainWhenTheyChange() throws Exception {
        DecisionVersion first = publishCutOff(25);
        publish(WITH_GATEWAY);
        assertThat(passage("Decision: speed"))
                .isEqualTo(Map.of(
                        "Version", "1",
                        "SHA-256", first.sha256(),
                        "Hit policy", "First",
                        "Rule 1", "If scores.baseline.dsst.correct is < 25: path = \"low\"",
                        "Rule 2", "For any input: path = \"usual\""));
        sign(admin(), "protocol", study.id());

        publishCutOff(30);
        assertThat(passage("Decision: speed")).containsEntry("Version", "1");
        assertThat(signatures.of(RecordType.PROTOCOL, study.id()))
                .singleElement()
                .matches(RecordSignature::stands);

        publish(WITH_GATEWAY);
        assertThat(passage("Decision: speed"))
                .containsEntry("Version", "2")
                .containsEntry("Rule 1", "If scores.baseline.dsst.correct is < 30: path = \"low\"");
        assertThat(signatures.of(RecordType.PROTOCOL, study.id())).noneMatch(RecordSignature::stands);
    }

    @Test
    void theSignerReadsABatterysConditionsAndStoppingRules() throws Exception {
        banks.publish(
                study.id(),
                Files.readAllBytes(Path.of("../ops/demo/tiredness.bank.csv")),
                BankFile.About.file("tiredness.csv"));
        batteries.publish(study.id(), json("""
                {'code': 'core', 'name': 'Core', 'steps': [{'type': 'cat', 'bank': 'tiredness'},
                  {'type': 'dsst', 'when': {'type': 'age_range', 'min_age': 18}}]}"""));

        assertThat(passage("Condition for showing dsst, which is left out if undecided")
                        .values())
                .anyMatch(rule -> rule.matches("If age is .*18.*true"));
        assertThat(passage("Stopping rule of tiredness").values()).anyMatch(rule -> rule.contains("se is <= 0.3"));
    }

    private DecisionVersion publishCutOff(int correct) {
        String table = Dmn.decision(
                "speed",
                "FIRST",
                "scores.baseline.dsst.correct => path",
                "< " + correct + " => \"low\"",
                "- => \"usual\"");
        return decisions.publish(study.id(), "speed.dmn", Dmn.file(table)).get(0);
    }

    private Map<String, String> passage(String heading) throws Exception {
        JsonNode passage = Caller.json(admin().get("/api/records/protocol/{id}", study.id()))
                .at("/content/passages")
                .valueStream()
                .filter(one -> one.get("heading").asText().startsWith(heading))
                .findFirst()
                .orElseThrow();
        Map<String, String> lines = new LinkedHashMap<>();
        passage.get("lines")
                .forEach(line ->
                        lines.put(line.get("label").asText(), line.get("value").asText()));
        return lines;
    }
}
