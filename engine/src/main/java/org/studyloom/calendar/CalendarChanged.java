package org.studyloom.calendar;

import java.util.UUID;

/** Something happened that the participant's processes must look at before the transaction commits. */
public record CalendarChanged(UUID participantId) {}
