package org.studyloom.signature;

import java.util.UUID;
import org.springframework.stereotype.Component;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.platform.Refusal;

/** What the caller may do with a record's signatures. */
@Component
class SigningRights {
    private final Access access;
    private final Signables signables;

    SigningRights(Access access, Signables signables) {
        this.access = access;
        this.signables = signables;
    }

    /** The record, if the caller may know of it. */
    Signable visible(RecordType type, UUID id) {
        Signable record = signables.get(type, id);
        if (!allows(type == RecordType.PROTOCOL ? Permission.VIEW_STUDY : Permission.VIEW_DATA, record)) {
            throw Refusal.notFound(
                    switch (type) {
                        case SESSION -> "session";
                        case CASEBOOK -> "participant";
                        case CONSENT -> "signature";
                        case PROTOCOL -> "study";
                    });
        }
        return record;
    }

    /** The record, if the caller may also read all that it holds. */
    Signable readable(RecordType type, UUID id) {
        return whole(Permission.VIEW_DATA, type, id);
    }

    /** The record, if none of its instruments is one that the caller may not take away in a file. */
    Signable downloadable(RecordType type, UUID id) {
        return whole(Permission.EXPORT, type, id);
    }

    private Signable whole(Permission use, RecordType type, UUID id) {
        Signable record = visible(type, id);
        if (type == RecordType.SESSION || type == RecordType.CASEBOOK) {
            access.instruments(use, record.studyId()).requireAll();
        }
        return record;
    }

    /** A consent's first signature is its verification, which the site gives. */
    boolean maySign(Signable record, boolean countersignature) {
        return allows(needed(record, countersignature), record);
    }

    void requireMaySign(Signable record, boolean countersignature) {
        access.require(needed(record, countersignature), record.studyId(), record.siteId());
    }

    boolean mayLock(Signable record) {
        return (record.type() == RecordType.CASEBOOK || signables.windowOf(record) != null)
                && allows(Permission.LOCK, record);
    }

    boolean mayRequest(Signable record) {
        return allows(Permission.SIGN, record)
                || allows(record.type() == RecordType.PROTOCOL ? Permission.DESIGN : Permission.LOCK, record);
    }

    void requireMayRequest(Signable record) {
        if (!mayRequest(record)) {
            throw Refusal.forbidden("Your role does not let you ask for this record to be signed.");
        }
    }

    private static Permission needed(Signable record, boolean countersignature) {
        return record.type() == RecordType.CONSENT && !countersignature ? Permission.VERIFY_CONSENT : Permission.SIGN;
    }

    private boolean allows(Permission permission, Signable record) {
        return access.allows(permission, record.studyId(), record.siteId());
    }
}
