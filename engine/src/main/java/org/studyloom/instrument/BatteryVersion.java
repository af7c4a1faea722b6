package org.studyloom.instrument;

import java.time.Instant;
import java.util.UUID;

/** A published battery, which never changes. The hash is of the battery's canonical JSON, less its surveys' ids. */
public record BatteryVersion(
        UUID id, UUID studyId, int version, String sha256, Battery battery, Instant publishedAt, String publishedBy) {

    public String code() {
        return battery.code();
    }
}
