/**
 * Reports on how many of their windows participants complete: the event-day report, daily counts for a heat map,
 * and summaries by week, arm, site and study. It only reads the calendar.
 */
@NullMarked
package org.studyloom.adherence;

import org.jspecify.annotations.NullMarked;
