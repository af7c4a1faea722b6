package org.studyloom.signature;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A record has all the signatures that were asked for. Sent inside the signing transaction.
 *
 * @param participantId null for a protocol release
 * @param signatures the signature, and then the countersignature if there is one
 */
public record RecordSigned(
        UUID studyId,
        @Nullable UUID participantId,
        RecordType recordType,
        UUID recordId,
        List<RecordSignature> signatures) {}
