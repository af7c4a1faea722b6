package org.studyloom.schedule.versions;

/** Sent inside the publishing transaction, so a listener that fails undoes the publishing. */
public record SchedulePublished(ScheduleVersion version) {}
