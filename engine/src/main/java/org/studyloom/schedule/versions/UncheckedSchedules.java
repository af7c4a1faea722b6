package org.studyloom.schedule.versions;

import java.time.Clock;
import java.util.Map;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.studyloom.platform.UserFile;
import org.studyloom.schedule.files.ScheduleFile;

/**
 * Gives a rehearsal's throw-away study its schedule, without the checks of publishing. There a battery is only a name,
 * and a deadlock is the thing to be shown. A server has no such bean.
 */
public class UncheckedSchedules {
    private final StoredSchedules stored;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    UncheckedSchedules(StoredSchedules stored, ApplicationEventPublisher events, Clock clock) {
        this.stored = stored;
        this.events = events;
        this.clock = clock;
    }

    /** @param decisions the ids of the decisions' versions, by decision id */
    public ScheduleVersion install(UUID studyId, byte[] content, Map<String, UUID> decisions) {
        ScheduleFile file = ScheduleFile.readWithDeadEnds(content);
        ScheduleVersion version = new ScheduleVersion(
                UUID.randomUUID(), studyId, 1, file.sha256(Map.of()), file.schedule(), decisions, clock.instant());
        stored.add(version, new UserFile("schedule", content));
        events.publishEvent(new SchedulePublished(version));
        return version;
    }
}
