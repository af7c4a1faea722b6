package org.studyloom.cat;

import java.util.Map;
import java.util.TreeMap;

/**
 * How items are chosen and theta is estimated. When to stop is not here, but in a {@link StoppingRules rule}.
 *
 * @param contentTargets each content area's weight; empty for no balancing
 */
public record CatSettings(
        double startTheta,
        double priorMean,
        double priorSd,
        double gridMin,
        double gridMax,
        int gridPoints,
        Map<String, Double> contentTargets) {

    public static final CatSettings DEFAULT = new CatSettings(0, 0, 1, -4, 4, 81, Map.of());

    /** These settings, with an equal share for each of the bank's content areas. */
    public CatSettings balancedOver(ItemBank bank) {
        Map<String, Double> equal = new TreeMap<>();
        bank.contentAreas().forEach(area -> equal.put(area, 1.0));
        return new CatSettings(startTheta, priorMean, priorSd, gridMin, gridMax, gridPoints, equal);
    }
}
