/**
 * Locks on a participant, a visit or an instrument. It knows records only by their ids, so that every capability that
 * writes to one can ask it. Who locks and unlocks is the business of {@code review}.
 */
@NullMarked
package org.studyloom.lock;

import org.jspecify.annotations.NullMarked;
