package org.studyloom.instrument;

import org.studyloom.decision.PinnedDecision;

/**
 * Decides whether a battery's step is shown.
 *
 * @param step its key
 * @param decision gives true to show the step and false to leave it out
 * @param showIfMissing what to do when it gives neither, as it does when an input that matters is missing
 */
public record Branch(String step, PinnedDecision decision, boolean showIfMissing) {}
