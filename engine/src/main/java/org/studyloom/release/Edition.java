package org.studyloom.release;

import java.time.Instant;
import java.util.UUID;

/**
 * A published version of a schedule, decision or battery.
 *
 * @param number counts from 1
 */
public record Edition(UUID id, int number, String sha256, String publishedBy, Instant publishedAt) {}
