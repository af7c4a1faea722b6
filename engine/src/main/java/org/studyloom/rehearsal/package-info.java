/**
 * Rehearses a schedule on a virtual cohort. A {@link org.studyloom.rehearsal.Script} says what to run and what to
 * assume. It is played in a JVM of its own, because the engine's clock is JVM-wide: there the real calendar and
 * processes run on a database that is thrown away, for participants who have no address to send anything to.
 */
@NullMarked
package org.studyloom.rehearsal;

import org.jspecify.annotations.NullMarked;
