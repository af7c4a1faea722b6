package org.studyloom.notification;

/** A way to reach a participant. */
public enum Channel {
    EMAIL("Email"),
    SMS("Text message"),
    PUSH("Push notification");

    private final String label;

    Channel(String label) {
        this.label = label;
    }

    /** Starts a sentence for staff. */
    String label() {
        return label;
    }
}
