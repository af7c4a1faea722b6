package org.studyloom.calendar;

import java.util.UUID;
import org.studyloom.schedule.versions.ScheduleVersion;

/**
 * A participant was moved to another version.
 *
 * @param samePosition both versions lead them along the same flows to the same steps
 */
public record ScheduleAmended(UUID participantId, ScheduleVersion from, ScheduleVersion to, boolean samePosition) {}
