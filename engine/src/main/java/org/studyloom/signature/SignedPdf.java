package org.studyloom.signature;

import com.lowagie.text.pdf.PdfDate;
import com.lowagie.text.pdf.PdfDictionary;
import com.lowagie.text.pdf.PdfName;
import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.PdfSignature;
import com.lowagie.text.pdf.PdfSignatureAppearance;
import com.lowagie.text.pdf.PdfStamper;
import com.lowagie.text.pdf.PdfString;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.stereotype.Component;
import org.studyloom.pdf.Pdf;
import org.studyloom.platform.Json;
import org.studyloom.study.Studies;
import org.studyloom.study.Study;

/**
 * One signed version of a record as a PDF: who signed, when and with what meaning, and then what they read. It is set
 * when it is asked for, so that it can say if it has been superseded, and the installation seals it.
 */
@Component
class SignedPdf {
    private static final int SEAL_BYTES = 4096;

    private final Authority authority;
    private final Studies studies;
    private final Clock clock;

    SignedPdf(Authority authority, Studies studies, Clock clock) {
        this.authority = authority;
        this.studies = studies;
        this.clock = clock;
    }

    /** @param proofs of signatures that have been verified, all of one version */
    byte[] of(Signable record, Map<RecordSignature, Signatures.Proof> proofs) {
        Content content = Json.read(proofs.values().iterator().next().content(), Content.class);
        boolean superseded =
                proofs.keySet().stream().allMatch(each -> each.state() == RecordSignature.SignatureState.SUPERSEDED);
        String title = (superseded ? "Superseded: " : "") + content.title();
        Study study = studies.get(record.studyId());
        UUID siteId = record.siteId();
        Instant now = clock.instant();
        byte[] pages = Pdf.of(title, "en", title, pdf -> {
            pdf.note(study.name()
                    + (siteId == null ? "" : " · " + studies.site(siteId).name()) + " · Copy made "
                    + Content.time(now));
            if (superseded) {
                pdf.text("The record has changed since it was signed. This is the earlier version.");
            }
            proofs.forEach(
                    (signature, proof) -> manifest(pdf, signature, Json.read(proof.statement(), Statement.class)));
            pdf.note("Signed content's SHA-256: " + content.sha256() + "\nAuthority's SHA-256: "
                    + authority.fingerprint()
                    + "\nThe content, each signer's statement and its CMS signature are attached to this file.");
            content.passages().forEach(passage -> print(pdf, passage));
        });
        return sealed(pages, Evidence.files(proofs, authority.pem()), now);
    }

    private static void manifest(Pdf pdf, RecordSignature signature, Statement statement) {
        pdf.heading((signature.countersignature() ? "Countersigned" : "Signed") + " electronically by "
                + statement.signerName());
        pdf.facts(
                "Meaning",
                statement.meaningText(),
                "Time",
                Content.time(statement.signedAt()),
                "Account",
                statement.signerUsername() + ", as "
                        + String.join(", ", statement.roles()).replace('_', ' '),
                "Identified by",
                Content.words(statement.authentication()),
                "Comment",
                statement.reason(),
                "Declaration",
                statement.declaration(),
                "State",
                Content.words(signature.state()));
    }

    private static void print(Pdf pdf, Content.Passage passage) {
        if (passage.minor()) {
            pdf.subheading(passage.heading());
        } else {
            pdf.heading(passage.heading());
        }
        pdf.pairs(passage.lines().stream()
                .map(line -> List.of(line.label(), line.value()))
                .toList());
    }

    private byte[] sealed(byte[] pages, Map<String, byte[]> attachments, Instant now) {
        try {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            PdfStamper stamper = PdfStamper.createSignature(new PdfReader(pages), out, '\0');
            for (Map.Entry<String, byte[]> file : attachments.entrySet()) {
                stamper.addFileAttachment(file.getKey(), file.getValue(), null, file.getKey());
            }
            GregorianCalendar at = GregorianCalendar.from(now.atZone(ZoneOffset.UTC));
            PdfSignature seal = new PdfSignature(PdfName.ADOBE_PPKLITE, PdfName.ADBE_PKCS7_DETACHED);
            seal.setReason("True copy of a signed record");
            seal.setDate(new PdfDate(at));
            PdfSignatureAppearance appearance = stamper.getSignatureAppearance();
            appearance.setSignDate(at);
            appearance.setCryptoDictionary(seal);
            appearance.preClose(new HashMap<>(Map.of(PdfName.CONTENTS, 2 * SEAL_BYTES + 2)));
            byte[] cms = authority.sign(appearance.getRangeStream().readAllBytes(), "Studyloom record seal", now);
            PdfDictionary filled = new PdfDictionary();
            filled.put(PdfName.CONTENTS, new PdfString(Arrays.copyOf(cms, SEAL_BYTES)).setHexWriting(true));
            appearance.close(filled);
            return out.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
