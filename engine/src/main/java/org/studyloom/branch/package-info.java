/**
 * What follows from a participant's scores: the path that a schedule's gateway takes, and the task that a score
 * beyond a safety threshold raises.
 */
@NullMarked
package org.studyloom.branch;

import org.jspecify.annotations.NullMarked;
