package org.studyloom.instrument;

import java.time.Instant;
import java.util.UUID;

record CustomTaskVersion(
        UUID id, int version, String sha256, CustomTask task, Instant publishedAt, String publishedBy) {}
