package org.studyloom.consent;

import java.time.Instant;
import java.util.UUID;

/** A published version of a study's consent form, which never changes. The hash is of its canonical JSON. */
public record ConsentForm(
        UUID id,
        UUID studyId,
        int version,
        String sha256,
        ConsentText content,
        Instant publishedAt,
        String publishedBy) {}
