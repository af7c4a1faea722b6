package org.studyloom.instrument;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.studyloom.cat.CatSettings;
import org.studyloom.cat.ItemBank;
import org.studyloom.cat.StoppingRules;
import org.studyloom.decision.PinnedDecision;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

/** The parameters of a battery's adaptive test: all that is needed to run it offline, and to replay it. */
@JsonIgnoreProperties(ignoreUnknown = true)
public record AdaptiveStep(ItemBank bank, int bankVersion, CatSettings settings, PinnedDecision rule) {
    public static final String TYPE = "cat";

    private static final String RULE = "stopping_rule";
    private static final String TARGETS = "content_targets";

    public static AdaptiveStep of(InstrumentStep step) {
        return Json.MAPPER.convertValue(step.parameters(), AdaptiveStep.class);
    }

    /** Adds what the step's entry says to the bank's parameters. */
    static void complete(JsonFields entry, ObjectNode parameters, DecisionSource decisions) {
        ItemBank bank = Json.MAPPER.convertValue(parameters.get("bank"), ItemBank.class);
        if (!bank.hasWording()) {
            entry.fault("bank", "The bank \"" + bank.code() + "\" has no wording to show to participants.");
        }
        String id = entry.has(RULE) ? entry.text(RULE, 200) : StoppingRules.DEFAULT;
        Integer version = entry.numberOrNull(RULE + "_version", 1, 100_000);
        try {
            rule(id, version, decisions)
                    .ifPresentOrElse(
                            rule -> parameters.set("rule", Json.MAPPER.valueToTree(rule)),
                            () -> entry.fault(
                                    RULE,
                                    "This study has not published %sthe decision \"%s\". The built-in rules are %s."
                                            .formatted(
                                                    version == null ? "" : "version " + version + " of ",
                                                    id,
                                                    String.join(", ", StoppingRules.BUILT_IN))));
        } catch (Refusal unfit) {
            unfit.findings().forEach(finding -> entry.fault(RULE, finding.message()));
        }
        JsonFields given = entry.object("parameters");
        parameters.put("allow_skip", given.flag("allow_skip", true));
        parameters.set("settings", Json.MAPPER.valueToTree(settings(given, bank)));
        given.refuseOtherKeys();
    }

    /** The study's decision with this id, or else the built-in rule. Refuses one that cannot stop a test. */
    static Optional<PinnedDecision> rule(String id, @Nullable Integer version, DecisionSource decisions) {
        return decisions
                .find(id, version)
                .map(found -> PinnedDecision.of(StoppingRules.require(found.table()), found.number()))
                .or(() -> StoppingRules.builtIn(id)
                        .filter(table -> version == null)
                        .map(table -> PinnedDecision.of(table, null)));
    }

    private static CatSettings settings(JsonFields given, ItemBank bank) {
        CatSettings usual = CatSettings.DEFAULT;
        CatSettings settings = new CatSettings(
                given.decimal("start_theta", -10, 10, usual.startTheta()),
                given.decimal("prior_mean", -10, 10, usual.priorMean()),
                given.decimal("prior_sd", 0.1, 10, usual.priorSd()),
                given.decimal("grid_min", -10, 10, usual.gridMin()),
                given.decimal("grid_max", -10, 10, usual.gridMax()),
                given.number("grid_points", 11, 1001, usual.gridPoints()),
                targets(given, bank));
        if (settings.priorMean() <= settings.gridMin() || settings.priorMean() >= settings.gridMax()) {
            given.fault("grid_min", "The grid must run from below the prior's mean to above it.");
        }
        return settings;
    }

    private static Map<String, Double> targets(JsonFields given, ItemBank bank) {
        boolean weighted = given.has(TARGETS);
        Map<String, Double> targets = new TreeMap<>();
        if (!given.flag("content_balancing", weighted)) {
            return targets;
        }
        if (bank.items().stream().anyMatch(item -> item.contentArea() == null)) {
            given.fault("content_balancing", "Content balancing needs a content area for every item of the bank.");
        }
        JsonFields weights = given.object(TARGETS);
        for (String area : bank.contentAreas()) {
            if (weighted && !weights.has(area)) {
                weights.fault(area, "Give a weight for the content area \"" + area + "\".");
            }
            targets.put(area, weights.decimal(area, 0.001, 1000, 1));
        }
        weights.refuseOtherKeys();
        return targets;
    }
}
