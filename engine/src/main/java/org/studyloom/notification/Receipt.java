package org.studyloom.notification;

import org.jspecify.annotations.Nullable;

/**
 * What a mail server, Twilio or a push service made of one attempt.
 *
 * @param note for staff and the trail, so in our own words: a service's reply may quote the address
 */
record Receipt(Kind kind, String note, @Nullable String providerId) {
    enum Kind {
        ACCEPTED,
        /** The service is at fault, and would fail for anyone. Worth another try. */
        SERVICE_FAILING,
        /** This recipient cannot take it just now. Worth another try. */
        DEFERRED,
        /** This recipient never will. */
        REJECTED,
        OPTED_OUT
    }

    static Receipt accepted(@Nullable String providerId) {
        return new Receipt(Kind.ACCEPTED, "", providerId);
    }

    static Receipt failed(Kind kind, String note) {
        return new Receipt(kind, note, null);
    }
}
