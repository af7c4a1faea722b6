package org.studyloom.instrument;

import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** A published battery as staff see it in a list. */
record BatterySummary(
        UUID id,
        String code,
        String name,
        int version,
        String sha256,
        int estimatedMinutes,
        List<Entry> instruments,
        Instant publishedAt,
        String publishedBy) {

    record Entry(String key, String title, boolean optional) {}

    static BatterySummary of(BatteryVersion version) {
        Battery battery = version.battery();
        return new BatterySummary(
                version.id(),
                battery.code(),
                battery.name().in("en"),
                version.version(),
                version.sha256(),
                battery.estimatedMinutes(),
                battery.instruments().stream()
                        .map(step -> new Entry(step.key(), Instruments.titleOf(step), step.optional()))
                        .toList(),
                version.publishedAt(),
                version.publishedBy());
    }
}
