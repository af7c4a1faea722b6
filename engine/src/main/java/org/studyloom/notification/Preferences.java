package org.studyloom.notification;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a participant wants to be told, and the hours of their own day in which they do not. */
record Preferences(
        boolean email,
        boolean sms,
        boolean push,
        @Nullable LocalTime quietFrom,
        @Nullable LocalTime quietUntil) {

    boolean wants(Channel channel) {
        return switch (channel) {
            case EMAIL -> email;
            case SMS -> sms;
            case PUSH -> push;
        };
    }

    Preferences withPush() {
        return new Preferences(email, sms, true, quietFrom, quietUntil);
    }

    /** When a message that is due now may go out instead, if it must wait. */
    Optional<Instant> holdUntil(Message message, ZoneId zone, Instant now) {
        if (message.urgent()) {
            return Optional.empty();
        }
        if (quietFrom != null && quietUntil != null) {
            return new QuietHours(quietFrom, quietUntil).endOf(now, zone);
        }
        // Whole-day windows open at midnight, which is no reason to wake anyone. A prompt timed for the night is.
        return QuietHours.NIGHT
                .endOf(now, zone)
                .filter(morning -> message.channel() != Channel.EMAIL)
                .filter(morning -> message.closesAt().isAfter(morning.plus(QuietHours.TIME_TO_RESPOND)));
    }
}
