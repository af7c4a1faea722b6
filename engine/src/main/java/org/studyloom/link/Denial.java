package org.studyloom.link;

import java.util.List;
import org.springframework.http.HttpStatus;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;

/** Why a device is not let in. The app shows its own translation of the code. */
enum Denial {
    UNKNOWN_LINK(HttpStatus.UNAUTHORIZED, "This link is not valid. Check that it is complete."),
    EXPIRED_LINK(HttpStatus.UNAUTHORIZED, "This link has expired. Ask the study team for a new one."),
    REVOKED_LINK(HttpStatus.UNAUTHORIZED, "This link is no longer in use. Ask the study team for a new one."),
    WRONG_PASSWORD(HttpStatus.UNAUTHORIZED, "The study code, participant code or password is not right."),
    LAPSED(HttpStatus.UNAUTHORIZED, "This sign-in has ended. It can still deliver captured data."),
    OTHER_DEVICE(HttpStatus.FORBIDDEN, "This participant is bound to another device. The study team can release it."),
    CONFIRM_BINDING(HttpStatus.CONFLICT, "Confirm that this is the one device to use for the study."),
    CONFIRM_SHARED(HttpStatus.CONFLICT, "This link works once. Confirm that it is to be used on this device.");

    private final HttpStatus status;
    private final String message;

    Denial(HttpStatus status, String message) {
        this.status = status;
        this.message = message;
    }

    Refusal refusal() {
        return new Refusal(status, message, List.of(Finding.of(message).withCode(Words.of(this))));
    }
}
