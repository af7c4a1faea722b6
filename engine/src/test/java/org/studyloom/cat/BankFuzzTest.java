package org.studyloom.cat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.studyloom.fuzz.Fuzz;
import org.studyloom.fuzz.JsonMutations;
import org.studyloom.fuzz.TextMutations;
import org.studyloom.platform.Json;

class BankFuzzTest {
    private static final String CSV = """
            item_id,model,a,b1,b2,c,content_area,option_values,text_en,options_en
            q1,GRM,2.1,0,0.4,,body,1|2|3,Tired?,No|A bit|Yes
            q2,GPCM,0.8,1,-1,NA,mind,,Slow?,No|A bit|Yes
            q3,3PL,1.2,0.3,,0.2,mind,,Lost?,No|Yes
            q4,2PL,"1,5",-2,,,body,,Sore?,No|Yes
            """;
    private static final String JSON = """
            {"bank_id": "tired", "name": {"en": "Tired"}, "irt_model": "GRM", "higherIsBetter": false, "t_score_sd": 10,
             "theta_to_tscore_lookup": [[-4, 10], {"theta": 0, "t_score": 50}, [4, 90]], "items": [
              {"id": "q1", "text": {"en": "Tired?", "fr": "Las ?"}, "parameters": {"a": 2, "b": [0, 0.5]}, "content_area": "body",
               "options": [{"value": 1, "text": {"en": "No", "fr": "Non"}}, {"value": 2, "text": {"en": "A bit", "fr": "Un peu"}},
                           {"value": 3, "text": {"en": "Yes", "fr": "Oui"}}]},
              {"id": "q2", "model": "3PL", "text": "Lost?", "parameters": {"a": 1, "b": 0, "c": 0.2}, "options": ["No", "Yes"]}]}""";
    private static final List<String> WORDS =
            List.of("GRM", "GPCM", "2PL", "3PL", "NA", "b3", "b", "-50", "49.9", "0.999999", "5e-324", "1e-9", "q1");

    @Test
    void tables() throws Exception {
        TextMutations mutations = new TextMutations(WORDS);
        Fuzz.run(
                "bank-csv",
                200,
                random -> TextMutations.saved(mutations.table(CSV, random), random),
                BankFuzzTest::read,
                BankFuzzTest::use);
    }

    @Test
    void json() throws Exception {
        Fuzz.run(
                "bank-json", 200, new JsonMutations(List.of(JSON), WORDS)::file, BankFuzzTest::read, BankFuzzTest::use);
    }

    private static ItemBank read(byte[] file) {
        return BankFile.read(file, BankFile.About.file("bank")).bank();
    }

    private static void use(ItemBank bank, Random random) {
        assertThat(Json.read(new String(Json.write(bank).getBytes(UTF_8), UTF_8), ItemBank.class))
                .isEqualTo(bank);
        assertThat(bank.items()).map(Item::id).doesNotHaveDuplicates();
        CatSettings settings = random.nextBoolean() ? CatSettings.DEFAULT : CatSettings.DEFAULT.balancedOver(bank);
        for (TraceStep step :
                new AdaptiveTest(bank, settings, Banks.defaultRule()).run(item -> random.nextInt(item.categories()))) {
            assertThat(step.theta()).isBetween(-4.001, 4.001);
            assertThat(step.se() + step.information() + bank.scale().of(step.theta()))
                    .isFinite();
        }
    }
}
