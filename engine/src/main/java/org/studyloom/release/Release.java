package org.studyloom.release;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** @param label the semantic version, such as {@code 2.1.0} */
public record Release(
        UUID id,
        int number,
        String label,
        String notes,
        String sha256,
        String publishedBy,
        Instant publishedAt,
        @Nullable Deprecation deprecation) {

    public record Deprecation(String reason, String by, Instant at) {}
}
