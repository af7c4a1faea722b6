/**
 * Studies and their sites, with the settings that every other capability reads: arms, languages, time zones and the
 * adherence threshold.
 */
@NullMarked
package org.studyloom.study;

import org.jspecify.annotations.NullMarked;
