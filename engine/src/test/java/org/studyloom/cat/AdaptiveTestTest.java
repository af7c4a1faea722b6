package org.studyloom.cat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.studyloom.DeviceCode;
import org.studyloom.decision.DecisionFile;
import org.studyloom.decision.DecisionTable;
import org.studyloom.decision.Dmn;
import org.studyloom.platform.Json;

class AdaptiveTestTest {
    private static final ItemBank MIXED = Banks.random(60, "2PL", "3PL", "GRM", "GPCM");
    private static final DecisionTable NEVER_STOPS = rule("items_given => stop_reason", "- => null");

    @Test
    void theModelsGiveCatRsFigures() {
        ItemBank bank = Banks.csv(
                "item_id,model,a,b1,b2,c",
                "guess,3PL,2.225,-1.885,,0.21",
                "steps,GPCM,0.838620011,-0.120234504,-1.992632699,");
        assertThat(bank.items().get(0).information(-2)).isCloseTo(0.756680161660404, within(1e-12));
        assertThat(Math.exp(bank.items().get(0).logProbability(1, -2))).isCloseTo(0.554738614912504, within(1e-12));
        assertThat(bank.items().get(1).information(-2)).isCloseTo(0.377689452117071, within(1e-12));
        assertThat(Math.exp(bank.items().get(1).logProbability(1, -2))).isCloseTo(0.146383020004879, within(1e-12));
    }

    @Test
    void informationIsTheExpectedSquaredSlopeOfTheLogLikelihood() {
        assertThat(MIXED.items()).allSatisfy(item -> {
            double expected = IntStream.range(0, item.categories())
                    .mapToDouble(k -> Math.exp(item.logProbability(k, 0.7))
                            * Math.pow((item.logProbability(k, 0.70001) - item.logProbability(k, 0.69999)) / 2e-5, 2))
                    .sum();
            assertThat(item.information(0.7)).isCloseTo(expected, within(1e-6));
        });
    }

    @Test
    void aTieGoesToTheEarlierItemAndOnlyAnEmptyBankStopsATestWithoutARule() {
        ItemBank bank = Banks.csv("item_id,model,a,b1", "z,2PL,1,0.5", "a,2PL,1,-0.5");
        assertThat(new AdaptiveTest(bank, CatSettings.DEFAULT, NEVER_STOPS).run(item -> 1))
                .extracting(TraceStep::item, TraceStep::stopReason)
                .containsExactly(tuple("z", null), tuple("a", "bank_exhausted"));
    }

    @Test
    void aPatternTooUnlikelyForADoubleStillHasAnEstimate() {
        ItemBank bank = Banks.csv("item_id,model,a,b1,b2", "hard,GRM,50,40,41", "easy,GRM,50,-41,-40");
        TraceStep last = new AdaptiveTest(bank, CatSettings.DEFAULT, NEVER_STOPS)
                .run(item -> 1)
                .get(1);
        assertThat(last.theta()).isCloseTo(0, within(1e-6));
        assertThat(last.se()).isCloseTo(1, within(0.01));
    }

    @Test
    void aSkippedItemIsNotAskedAgainNorCountedNorTakenForAPlateau() {
        AdaptiveTest test = new AdaptiveTest(
                MIXED,
                CatSettings.DEFAULT,
                StoppingRules.builtIn("stop_promis_recommended").orElseThrow());
        IntStream.range(0, 4).forEach(turn -> test.respond(test.next().orElseThrow(), 1));
        Item skipped = test.next().orElseThrow();
        TraceStep step = test.respond(skipped, null);
        assertThat(step.itemsGiven()).isEqualTo(4);
        assertThat(step.theta()).isEqualTo(step.thetaBefore());
        assertThat(test.next().orElseThrow()).isNotEqualTo(skipped);
    }

    @Test
    void theScreeningRuleKnowsWhichEndOfTheBankIsHealthy() {
        DecisionTable screen = StoppingRules.builtIn("stop_promis_screen").orElseThrow();
        ItemBank ability = new ItemBank("ability", Map.of(), null, true, MIXED.scale(), MIXED.items());
        assertThat(new AdaptiveTest(MIXED, CatSettings.DEFAULT, screen).run(item -> 0))
                .extracting(TraceStep::stopReason)
                .containsExactly("screened_out");
        assertThat(new AdaptiveTest(ability, CatSettings.DEFAULT, screen).run(item -> 0))
                .hasSizeGreaterThan(3);
        assertThat(new AdaptiveTest(ability, CatSettings.DEFAULT, screen).run(item -> item.categories() - 1))
                .hasSize(1);
    }

    @Test
    void contentBalancingGivesEachAreaItsShare() {
        CatSettings settings = new CatSettings(0, 0, 1, -4, 4, 81, Map.of("area0", 2.0, "area1", 1.0, "area2", 1.0));
        List<TraceStep> trace =
                new AdaptiveTest(MIXED, settings, rule("items_given => why", "12 => \"done\"")).run(item -> 1);
        assertThat(trace.stream()
                        .collect(Collectors.groupingBy(
                                step -> MIXED.item(step.item()).orElseThrow().contentArea(), Collectors.counting())))
                .isEqualTo(Map.of("area0", 6L, "area1", 3L, "area2", 3L));
    }

    @Test
    void theParticipantAppAgreesUnderEveryRuleWithSkipsBalancingAndAnotherGrid() throws Exception {
        Random random = new Random(7);
        List<Map<String, Integer>> people = Stream.generate(() -> MIXED.items().stream()
                        .filter(item -> random.nextInt(8) > 0)
                        .collect(Collectors.toMap(Item::id, item -> random.nextInt(item.categories()))))
                .limit(8)
                .toList();
        TScale lookup = new TScale(
                50,
                10,
                List.of(new TScale.Conversion(-1, 30), new TScale.Conversion(0.5, 58), new TScale.Conversion(1, 60)));
        ItemBank bank = new ItemBank("mixed", Map.of(), null, true, lookup, MIXED.items());
        CatSettings settings =
                new CatSettings(0.5, -0.2, 1.4, -5, 6, 45, Map.of("area0", 3.0, "area1", 1.0, "area2", 2.0));
        List<DecisionTable> rules = new ArrayList<>(
                List.of(rule("t_score | items_skipped => why", "> 57 | - => \"high\"", "- | 2 => \"tired\"")));
        StoppingRules.BUILT_IN.forEach(id -> rules.add(StoppingRules.builtIn(id).orElseThrow()));
        JsonNode onDevice = DeviceCode.answer(rules.stream()
                .map(rule -> Banks.job(bank, settings, rule, people))
                .toList());
        for (int r = 0; r < rules.size(); r++) {
            for (int p = 0; p < people.size(); p++) {
                Map<String, Integer> person = people.get(p);
                List<TraceStep> trace =
                        new AdaptiveTest(bank, settings, rules.get(r)).run(item -> person.get(item.id()));
                Banks.assertSameSteps(
                        onDevice.get(r).get(p),
                        Json.MAPPER.valueToTree(trace),
                        trace.get(trace.size() - 1).stopReason());
            }
        }
    }

    @Test
    void aSimulationIsRepeatableAndShowsWhatALongerTestBuys() {
        Simulation longer = Simulation.of(MIXED, CatSettings.DEFAULT, Banks.defaultRule(), 100, 3);
        DecisionTable two = rule("items_given => why", "2 => \"short\"");
        Simulation shorter = Simulation.of(MIXED, CatSettings.DEFAULT, two, 100, 3);
        assertThat(shorter).isEqualTo(Simulation.of(MIXED, CatSettings.DEFAULT, two, 100, 3));
        assertThat(shorter.meanLength()).isEqualTo(2);
        assertThat(shorter.stopReasons()).isEqualTo(Map.of("short", 100));
        assertThat(longer.correlation()).isGreaterThan(0.9).isGreaterThan(shorter.correlation());
        assertThat(longer.rmse()).isCloseTo(longer.meanSe(), within(0.06));
        assertThatThrownBy(() -> Simulation.of(MIXED, CatSettings.DEFAULT, NEVER_STOPS, 2000, 3))
                .hasMessageContaining("fewer respondents");
    }

    @Test
    void aTableThatCannotStopATestIsRefused() {
        assertThatThrownBy(() -> rule("sem => why", "< 0.3 => \"se\"")).hasMessageContaining("reads sem");
        assertThatThrownBy(() -> rule("se => stop:boolean", "< 0.3 => true")).hasMessageContaining("type string");
        assertThatThrownBy(() -> rule("se:integer => why", "< 1 => \"se\""))
                .hasMessageContaining("expects a whole number");
    }

    private static DecisionTable rule(String header, String... rows) {
        return StoppingRules.require(DecisionFile.read(Dmn.file(Dmn.decision("rule", "FIRST", header, rows)))
                .top());
    }
}
