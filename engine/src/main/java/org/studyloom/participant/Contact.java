package org.studyloom.participant;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What identifies a participant. It is encrypted at rest, and belongs in no log, process variable or audit entry.
 *
 * @param phone in E.164 form
 */
public record Contact(
        @Nullable String email,
        @Nullable String phone,
        @Nullable LocalDate dateOfBirth) {
    @Override
    public String toString() {
        return "Contact[hidden]";
    }
}
