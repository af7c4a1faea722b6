/**
 * The health of the installation for those who run it: failed jobs, timers, the search indexes and messages. Nothing
 * here names a participant.
 */
@NullMarked
package org.studyloom.operations;

import org.jspecify.annotations.NullMarked;
