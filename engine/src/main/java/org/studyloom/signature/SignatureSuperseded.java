package org.studyloom.signature;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A record changed after it was signed. Sent inside the transaction that changed it.
 *
 * @param participantId null for a protocol release
 */
public record SignatureSuperseded(
        UUID studyId,
        @Nullable UUID participantId,
        RecordType recordType,
        UUID recordId,
        List<RecordSignature> signatures) {}
