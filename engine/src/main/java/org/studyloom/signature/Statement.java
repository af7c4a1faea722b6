package org.studyloom.signature;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a signature says. Its canonical JSON is what the CMS signature is over, so it ties the signer, the time and the
 * meaning to one version of one record.
 *
 * @param signedAt by the server's clock
 * @param roles the signer's, for this record, at that time
 * @param authentication how the signer proved who they are
 * @param countersigns the signature that this one follows
 */
record Statement(
        UUID signatureId,
        UUID studyId,
        @Nullable UUID participantId,
        RecordType recordType,
        UUID recordId,
        String recordTitle,
        String recordSha256,
        UUID signerId,
        String signerName,
        String signerUsername,
        Meaning meaning,
        @Nullable String reason,
        Instant signedAt,
        String meaningText,
        List<String> roles,
        String authentication,
        @Nullable UUID countersigns,
        String declaration) {

    static final String DECLARATION =
            "I intend this electronic signature to be the legally binding equivalent of my handwritten signature.";

    static Statement of(
            RecordSignature signature, List<String> roles, String authentication, @Nullable UUID countersigns) {
        return new Statement(
                signature.id(),
                signature.studyId(),
                signature.participantId(),
                signature.recordType(),
                signature.recordId(),
                signature.recordTitle(),
                signature.recordSha256(),
                signature.signerId(),
                signature.signerName(),
                signature.signerUsername(),
                signature.meaning(),
                signature.reason(),
                signature.signedAt(),
                signature.meaningText(),
                roles,
                authentication,
                countersigns,
                DECLARATION);
    }

    /** Whether the stored signature says what was signed. */
    boolean describes(RecordSignature signature) {
        return equals(of(signature, roles, authentication, countersigns))
                && signature.countersignature() == (countersigns != null);
    }
}
