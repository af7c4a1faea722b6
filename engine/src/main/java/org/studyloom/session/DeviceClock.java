package org.studyloom.session;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Refusal;

/**
 * What is known of a device's clock, for turning its times into the server's.
 *
 * @param offsetMs server time minus device time, as measured at the last sync before the moment in question
 * @param syncedAt when that was, by the server's clock
 * @param sentAt the device's time as it sent this request, which measures the offset a second time
 */
public record DeviceClock(
        long offsetMs, @Nullable Instant syncedAt, @Nullable Instant sentAt) {
    /** Allows for slow requests and ordinary drift. */
    private static final Duration TOLERANCE = Duration.ofMinutes(2);

    private static final Pattern AS_JAVASCRIPT_WRITES =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\\.\\d{3}Z");
    private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("9999-12-31T00:00:00Z");

    /** @param wrong the device's clock was off, at the sync or at the upload */
    record Corrected(Instant at, boolean wrong) {}

    /** A caller that says nothing of its clock is taken at its word. */
    static DeviceClock orTrusted(@Nullable DeviceClock clock) {
        return clock == null ? new DeviceClock(0, null, null) : clock;
    }

    /** As {@link Instant#parse}, but several times faster for the form that JavaScript writes. */
    static Instant parse(String text) {
        if (AS_JAVASCRIPT_WRITES.matcher(text).matches()) {
            try {
                return LocalDate.of(digits(text, 0, 4), digits(text, 5, 7), digits(text, 8, 10))
                        .atTime(digits(text, 11, 13), digits(text, 14, 16), digits(text, 17, 19))
                        .toInstant(ZoneOffset.UTC)
                        .plusMillis(digits(text, 20, 23));
            } catch (DateTimeException leapSecondOrNoSuchDay) {
                return Instant.parse(text);
            }
        }
        return Instant.parse(text);
    }

    static boolean isStorable(Instant instant) {
        return instant.isAfter(EARLIEST) && instant.isBefore(LATEST);
    }

    /** The time from a request, or a refusal that names its field. */
    static Instant required(String path, @Nullable Instant deviceTime) {
        Instant given = Refusal.required(path, deviceTime);
        if (!isStorable(given)) {
            throw Refusal.invalid(path, "Give an instant such as 2027-03-14T09:00:00Z.");
        }
        return given;
    }

    /**
     * Uses the offset from the last sync, by which the device showed the window. If that puts the moment before the
     * sync or in the future, the clock was changed in between, and the offset at the upload is used instead.
     *
     * @param notBefore a time that the moment is known to follow
     * @param shift how far the server's own clock is from real time, which is not zero only in the demo
     */
    Corrected correct(Instant deviceTime, Instant notBefore, Instant now, Duration shift) {
        Instant floor = syncedAt != null && syncedAt.isAfter(notBefore) ? syncedAt : notBefore;
        Duration atSync = Duration.ofMillis(offsetMs);
        Duration atUpload = sentAt == null || !isStorable(sentAt) ? atSync : Duration.between(sentAt, now);
        Instant bySync = deviceTime.plus(atSync);
        boolean possible = !bySync.plus(TOLERANCE).isBefore(floor)
                && !bySync.minus(TOLERANCE).isAfter(now);
        Instant best = possible ? bySync : deviceTime.plus(atUpload);
        Instant notEarly = best.isBefore(floor) ? floor : best;
        boolean wrong = !possible || isOff(atSync, shift) || isOff(atUpload, shift);
        return new Corrected(notEarly.isAfter(now) ? now : notEarly, wrong);
    }

    private static int digits(String text, int from, int to) {
        return Integer.parseInt(text, from, to, 10);
    }

    private static boolean isOff(Duration offset, Duration shift) {
        return offset.minus(shift).abs().compareTo(TOLERANCE) > 0;
    }
}
