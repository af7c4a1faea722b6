package org.studyloom.signature;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One person's signature of one version of a record. Name and username are as they were at signing.
 *
 * @param participantId null, like the site, for a protocol release
 * @param recordSha256 of what the signer was shown
 */
public record RecordSignature(
        UUID id,
        UUID requestId,
        UUID studyId,
        @Nullable UUID siteId,
        @Nullable UUID participantId,
        RecordType recordType,
        UUID recordId,
        String recordTitle,
        String recordSha256,
        UUID signerId,
        String signerName,
        String signerUsername,
        Meaning meaning,
        String meaningText,
        boolean countersignature,
        @Nullable String reason,
        Instant signedAt,
        SignatureState state) {

    /** It is of the record as it now is, and nobody has refused to countersign it. */
    boolean stands() {
        return state == SignatureState.VALID || state == SignatureState.AWAITING_COUNTERSIGNATURE;
    }

    public enum SignatureState {
        VALID,
        AWAITING_COUNTERSIGNATURE,
        /** The record has changed since. */
        SUPERSEDED,
        /** The countersignature that it needed was refused or called off. */
        NOT_COUNTERSIGNED
    }
}
