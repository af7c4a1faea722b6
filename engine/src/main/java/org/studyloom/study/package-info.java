/**
 * Studies and their sites, with the settings that every other capability reads: arms, languages, time zones and the
 * adherence threshold. A study's lifecycle decides what may still change in it, and is enforced here for every route.
 */
@NullMarked
package org.studyloom.study;

import org.jspecify.annotations.NullMarked;
