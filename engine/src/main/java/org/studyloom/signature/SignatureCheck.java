package org.studyloom.signature;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.springframework.stereotype.Component;
import org.studyloom.audit.Inspection;
import org.studyloom.audit.RecordCheck;
import org.studyloom.audit.RecordedEntry;

/** The signatures' part of the integrity check: each is intact, and the trail and the table know the same ones. */
@Component
class SignatureCheck implements RecordCheck {
    private static final String KIND = "signature";

    private final Signatures signatures;
    private final Verification verification;

    SignatureCheck(Signatures signatures, Verification verification) {
        this.signatures = signatures;
        this.verification = verification;
    }

    @Override
    public void check(Inspection inspection) {
        UUID participantId = inspection.participantId();
        Map<String, RecordedEntry> recorded = inspection.latestBySubject("signature.signed", "signature.countersigned");
        Set<String> superseded =
                inspection.latestBySubject("signature.superseded").keySet();
        for (RecordSignature signature : participantId == null
                ? signatures.of(RecordType.PROTOCOL, inspection.studyId())
                : signatures.ofParticipant(participantId)) {
            String id = signature.id().toString();
            boolean inTrail = recorded.remove(id) != null;
            boolean agrees =
                    superseded.contains(id) == (signature.state() == RecordSignature.SignatureState.SUPERSEDED);
            inspection.checked(KIND);
            verification
                    .fault(signature)
                    .or(() -> inTrail ? Optional.empty() : Optional.of("The trail has no entry for it."))
                    .or(() -> agrees ? Optional.empty() : Optional.of("The trail differs on whether it is superseded."))
                    .ifPresent(fault -> inspection.fault(
                            KIND,
                            id,
                            "The signature of " + signature.signerName() + " on " + signature.recordTitle() + " fails. "
                                    + fault));
        }
        recorded.forEach((id, entry) -> inspection.fault(KIND, id, "A signature is missing. " + entry.summary() + "."));
    }
}
