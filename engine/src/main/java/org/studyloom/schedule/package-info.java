/**
 * What a schedule means, as pure functions. A {@link org.studyloom.schedule.Schedule} is the protocol's graph, a
 * {@link org.studyloom.schedule.Timeline} gives its windows their times, and a {@link
 * org.studyloom.schedule.Course} gives one participant's windows their states. The calendar, the timers, the
 * participant app, the reports and the command line all use these answers, and none computes its own.
 */
@NullMarked
package org.studyloom.schedule;

import org.jspecify.annotations.NullMarked;
