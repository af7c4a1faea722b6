package org.studyloom.signature;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.springframework.stereotype.Service;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;

/** Checks a stored signature against its key, its statement, its content and the record as it now stands. */
@Service
class Verification {
    private final Signatures signatures;
    private final Signables signables;
    private final Authority authority;

    Verification(Signatures signatures, Signables signables, Authority authority) {
        this.signatures = signatures;
        this.signables = signables;
        this.authority = authority;
    }

    /** What is wrong with it, if anything. Call it while the record is steady, or in a snapshot. */
    Optional<String> fault(RecordSignature signature) {
        Signatures.Proof proof = signatures.proof(signature.id());
        if (!authority.vouchesFor(proof.statement().getBytes(StandardCharsets.UTF_8), proof.cms())) {
            return Optional.of("Its statement was not signed with this installation's key.");
        }
        if (!Json.read(proof.statement(), Statement.class).describes(signature)) {
            return Optional.of("It was given for another record, or by another signer, time or meaning.");
        }
        if (!Hashes.sha256(proof.content()).equals(signature.recordSha256())) {
            return Optional.of("The stored copy of what was signed has been altered.");
        }
        if (signature.stands() && !signature.recordSha256().equals(hashNow(signature))) {
            return Optional.of("The record no longer reads as it was signed, and no amendment accounts for that.");
        }
        return Optional.empty();
    }

    private String hashNow(RecordSignature signature) {
        return signables
                .content(signables.get(signature.recordType(), signature.recordId()))
                .sha256();
    }
}
