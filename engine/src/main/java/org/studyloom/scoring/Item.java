package org.studyloom.scoring;

import org.jspecify.annotations.Nullable;

/**
 * A planned trial.
 *
 * @param answer null if the right thing is not to respond
 * @param scored false for a screen that has no right answer
 */
record Item(String stimulus, @Nullable String answer, boolean scored) {
    Item(String stimulus, @Nullable String answer) {
        this(stimulus, answer, true);
    }
}
