/**
 * Each study's published schedules. Publishing adds the checks that need the study, such as whether a battery or an arm
 * exists, and fixes the version of every decision that the schedule uses.
 */
@NullMarked
package org.studyloom.schedule.versions;

import org.jspecify.annotations.NullMarked;
