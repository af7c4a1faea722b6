package org.studyloom.signature;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.UserFile;

/** Where signatures that were given are listed, checked and taken away as files. */
@RestController
@Requires(Permission.VIEW_STUDY)
class SignatureRoutes {
    private final Signatures signatures;
    private final Signables signables;
    private final SigningRights rights;
    private final Verification verification;
    private final SignedPdf pdf;
    private final Authority authority;
    private final Trail trail;

    /** @param fault null if the signature is intact */
    record Verdict(boolean intact, @Nullable String fault) {}

    SignatureRoutes(
            Signatures signatures,
            Signables signables,
            SigningRights rights,
            Verification verification,
            SignedPdf pdf,
            Authority authority,
            Trail trail) {
        this.signatures = signatures;
        this.signables = signables;
        this.rights = rights;
        this.verification = verification;
        this.pdf = pdf;
        this.authority = authority;
        this.trail = trail;
    }

    /** Of their sessions, consents and casebook, oldest first. */
    @Requires(Permission.VIEW_DATA)
    @GetMapping("/api/participants/{id}/signatures")
    Page<RecordSignature> listSignatures(@PathVariable UUID id, @ParameterObject PageRequest page) {
        return page.slice(
                signatures.ofParticipant(rights.visible(RecordType.CASEBOOK, id).id()));
    }

    @GetMapping("/api/signatures/{id}/verification")
    Verdict verifySignature(@PathVariable UUID id) {
        RecordSignature signature = signatures.get(id);
        Signable record = rights.visible(signature.recordType(), signature.recordId());
        Optional<String> fault = signables.steady(record, () -> verification.fault(signatures.get(id)));
        return new Verdict(fault.isEmpty(), fault.orElse(null));
    }

    @GetMapping("/api/signatures/{id}/pdf")
    ResponseEntity<byte[]> signedPdf(@PathVariable UUID id) {
        Signable record = downloadable(id);
        return new UserFile(fileName(record, "pdf"), pdf.of(record, proofs(record, id, "PDF"))).download();
    }

    /** A ZIP file of what {@code openssl cms -verify} needs. */
    @GetMapping("/api/signatures/{id}/evidence")
    ResponseEntity<byte[]> signatureEvidence(@PathVariable UUID id) {
        Signable record = downloadable(id);
        byte[] zip = Evidence.zip(Evidence.files(proofs(record, id, "evidence"), authority.pem()));
        return new UserFile(fileName(record, "zip"), zip).download();
    }

    private Signable downloadable(UUID signatureId) {
        RecordSignature signature = signatures.get(signatureId);
        return rights.downloadable(signature.recordType(), signature.recordId());
    }

    /** Of every signature of the same version. Nothing is sealed or handed out unless all are intact. */
    private Map<RecordSignature, Signatures.Proof> proofs(Signable record, UUID id, String format) {
        return signables.steady(record, () -> {
            String version = signatures.get(id).recordSha256();
            Map<RecordSignature, Signatures.Proof> proofs = new LinkedHashMap<>();
            for (RecordSignature signature : signatures.of(record.type(), record.id())) {
                if (signature.recordSha256().equals(version)) {
                    verification.fault(signature).ifPresent(fault -> {
                        throw Refusal.conflict(
                                "The signature of " + signature.signerName() + " fails its check. " + fault);
                    });
                    proofs.put(signature, signatures.proof(signature.id()));
                }
            }
            trail.record(record.audit("signature.downloaded", "signed " + format + " downloaded")
                    .subject("signature", id));
            return proofs;
        });
    }

    private static String fileName(Signable record, String extension) {
        String title = record.title().replaceAll("[^\\p{L}\\p{N}]+", "-");
        return "signed-" + title.substring(Math.max(0, title.length() - 100)) + "." + extension;
    }
}
