package org.studyloom.calendar;

import org.studyloom.platform.Refusal;

/** The body of a request that needs nothing but its reason. */
record Reason(String reason) {
    String checked() {
        return Refusal.requiredReason(reason);
    }
}
