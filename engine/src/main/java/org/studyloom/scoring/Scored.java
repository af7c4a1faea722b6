package org.studyloom.scoring;

import java.util.Map;
import java.util.Set;

/**
 * What the server makes of a run.
 *
 * @param scorer the rules that gave the scores, such as {@code dsst/1}
 * @param scores every score that the instrument declares, in its order
 */
public record Scored(String scorer, Map<String, Score> scores, Set<Flag> flags) {}
