package org.studyloom.participant;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.studyloom.audit.AuditEntry;

/**
 * What identifies a participant. It is encrypted at rest, belongs in no log or process variable, and enters the
 * trail only as digests.
 *
 * @param phone in E.164 form
 */
public record Contact(
        @Nullable String email,
        @Nullable String phone,
        @Nullable LocalDate dateOfBirth) {
    static final Contact NONE = new Contact(null, null, null);

    /** Notes in the entry what differs from the earlier details. */
    AuditEntry noteIn(AuditEntry entry, Contact before) {
        return entry.identifying("email", before.email, email)
                .identifying("phone", before.phone, phone)
                .identifying("date_of_birth", before.dateOfBirth, dateOfBirth);
    }

    @Override
    public String toString() {
        return "Contact[hidden]";
    }
}
