/**
 * Each participant's stored windows and anchors. Whatever happens to a participant is recorded under their lock,
 * and their windows are then computed again by {@link org.studyloom.schedule.Course}. This package also holds the
 * use cases behind the visit and window processes, life events and amendments.
 */
@NullMarked
package org.studyloom.calendar;

import org.jspecify.annotations.NullMarked;
