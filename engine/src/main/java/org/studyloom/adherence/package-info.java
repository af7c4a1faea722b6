/**
 * Reports on how many of their windows participants complete: the event-day report, daily counts for a heat map,
 * and summaries by week, arm, site and study. It changes nothing in the calendar, whose triggers keep the counts
 * that it reads.
 */
@NullMarked
package org.studyloom.adherence;

import org.jspecify.annotations.NullMarked;
