package org.studyloom.session;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.calendar.OfflineWindow;
import org.studyloom.consent.ConsentOffer;
import org.studyloom.participant.Participant;
import org.studyloom.study.Study;

/**
 * All that a device needs to get through the coming days without a network, apart from the batteries themselves.
 *
 * @param serverTime from which the device learns how wrong its own clock is
 * @param age only if one of the batteries branches on it
 * @param batteries by code, for those that the windows name
 * @param unfinished sessions that another device may have had a part in, where the battery allows that
 */
record Home(
        Instant serverTime,
        Who participant,
        TheirStudy study,
        @Nullable Age age,
        boolean pinRequired,
        @Nullable ConsentOffer consent,
        List<OfflineWindow> windows,
        Map<String, BatteryDue> batteries,
        List<Unfinished> unfinished) {
    record Who(UUID id, String code, String language, ZoneId timezone, Participant.Status status) {}

    record TheirStudy(String name, List<String> languages, Study.Status status) {}

    /** @param completed how often the participant has completed it, which picks the next alternate form */
    record BatteryDue(UUID versionId, int completed) {}

    /** @param done the keys of the steps that are finished or skipped */
    record Unfinished(
            UUID id,
            UUID windowId,
            UUID batteryVersionId,
            int form,
            Instant startedAt,
            Instant lastActiveAt,
            int part,
            List<String> done) {}
}
