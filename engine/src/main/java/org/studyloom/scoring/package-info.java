/**
 * Scores from raw trials. The stimuli are derived again from the session's seed, so the device is trusted for
 * nothing but what was pressed and when. Each task's rules mirror those of the participant app, and shared case
 * files keep the two in step. Norm tables place a score among others.
 */
@NullMarked
package org.studyloom.scoring;

import org.jspecify.annotations.NullMarked;
