package org.studyloom.schedule.versions;

import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.studyloom.schedule.Schedule;

/**
 * A published schedule, which never changes.
 *
 * @param version counts from 1 within the study
 * @param decisions the id of the version that each of its decisions had at publishing, by decision id
 */
public record ScheduleVersion(
        UUID id,
        UUID studyId,
        int version,
        String sha256,
        Schedule schedule,
        Map<String, UUID> decisions,
        Instant publishedAt) {}
