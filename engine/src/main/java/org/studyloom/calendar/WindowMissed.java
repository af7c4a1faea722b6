package org.studyloom.calendar;

import java.util.UUID;

/** A required visit's window closed undone, or staff marked it as missed. */
public record WindowMissed(UUID participantId, UUID windowId) {}
