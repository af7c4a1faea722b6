package org.studyloom.notification;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;

/** Where one browser takes notifications, in the form that the browser gives. Anyone who has it can push there. */
@JsonIgnoreProperties("expirationTime")
record PushSubscription(String endpoint, PushKeys keys) {
    /** Both in URL-safe Base64. */
    record PushKeys(String p256dh, String auth) {}

    @Override
    public String toString() {
        return "PushSubscription[hidden]";
    }
}
