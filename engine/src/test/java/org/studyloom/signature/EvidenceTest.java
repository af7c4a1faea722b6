package org.studyloom.signature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.SignedStudyTest;
import org.studyloom.access.Role;
import org.studyloom.audit.Inspection;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Transactions;

/** What outside tools make of a signature, and what the server's own check finds after the database was edited. */
class EvidenceTest extends SignedStudyTest {
    private static final String VERIFY =
            "openssl cms -verify -binary -inform DER -in signature-1.p7s -content signature-1.json -CAfile authority.pem";

    @TempDir
    Path folder;

    @Autowired
    SignatureCheck check;

    @Autowired
    Transactions transactions;

    private record Run(int status, String output) {}

    @Test
    void opensslAcceptsTheSignatureAndRefusesAnAlteredStatement() throws Exception {
        Caller signer = staff.as(Role.INVESTIGATOR, study);
        jdbc.sql("update account set name = '#Zoë, O=Ψ' where id = ?")
                .param(signer.id())
                .update();
        UUID signature = sign(signer, "session", session);
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(download(signature, "evidence")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.copy(zip, folder.resolve(entry.getName()));
            }
        }

        Run verified = run(VERIFY);
        assertThat(verified.status()).as(verified.output()).isZero();
        assertThat(verified.output())
                .contains("Verification successful", "#Zoë, O=Ψ", session.toString())
                .contains(Hashes.sha256(Files.readAllBytes(folder.resolve("record.json"))));
        Path statement = folder.resolve("signature-1.json");
        Files.writeString(statement, Files.readString(statement).replace("approval", "review"));
        assertThat(run(VERIFY).status()).isNotZero();
    }

    @Test
    void pdfsigAcceptsThePdfWhichShowsWhoSignedWhatAndWhen() throws Exception {
        Caller.json(amendCough(6));
        UUID signature = sign(staff.as(Role.INVESTIGATOR, study), "casebook", participant.id(), "countersign");
        sign(admin(), "casebook", participant.id());
        byte[] pdf = download(signature, "pdf");
        Files.write(folder.resolve("signed.pdf"), pdf);

        assertThat(run("pdfsig -nocert signed.pdf").output()).contains("Signature is Valid", "Total document signed");
        assertThat(run("pdftotext -enc UTF-8 signed.pdf -").output())
                .contains(
                        "Signed electronically by Test investigator",
                        "Countersigned electronically by Test study_admin",
                        "I approve this record",
                        "2027-01-04 10:00:00 UTC",
                        "“5” became “6”",
                        "Misread <5 & \"PRN\"");
        run("pdfdetach -saveall signed.pdf");
        assertThat(run(VERIFY.replace("-1", "-2")).status()).isZero();

        pdf[7] ^= 1;
        Files.write(folder.resolve("altered.pdf"), pdf);
        assertThat(run("pdfsig -nocert altered.pdf").output()).contains("Digest Mismatch");

        Caller.json(amendCough(7));
        Files.write(folder.resolve("old.pdf"), download(signature, "pdf"));
        assertThat(run("pdftotext -enc UTF-8 old.pdf -").output())
                .contains("Superseded: Casebook of S-001")
                .doesNotContain("“7”");
    }

    @Test
    void aSignatureMovedToAnotherRecordIsCaught() throws Exception {
        UUID signature = sign(admin(), "session", session);
        assertThat(faults()).isEmpty();
        tamper("update signature_request set record_id = '" + play() + "' where record_id = '" + session + "'");

        assertThat(faults()).singleElement().asString().contains("given for another record");
        admin().get("/api/signatures/{id}/verification", signature)
                .andExpect(jsonPath("$.intact").value(false));
        admin().get("/api/signatures/{id}/pdf", signature).andExpect(status().isConflict());
    }

    @Test
    void soIsEachOtherEditBehindTheServersBack() throws Exception {
        UUID signature = sign(admin(), "session", session);
        String row = " where id = '" + signature + "'";
        Map<String, String> edits = new LinkedHashMap<>();
        edits.put(
                "update response_item set value_json = '1' where name = 'cough' and response_id = '" + response() + "'",
                "no longer reads as it was signed");
        edits.put(
                "update signature_request set status = 'superseded' where record_id = '" + session + "'",
                "The trail differs");
        edits.put(
                "update signed_content set content = content || ' ' where sha256 = (select record_sha256 from signature"
                        + row + ")",
                "stored copy");
        edits.put("update signature set signer_name = 'Someone else'" + row, "another signer");
        edits.put(
                "update signature set statement = replace(statement, 'Test study_admin', 'Someone else')" + row,
                "not signed with this installation's key");
        edits.put("update signature set cms = 'nonsense'" + row, "not signed with this installation's key");
        edits.put("delete from signature" + row, "A signature is missing");
        edits.forEach((edit, finding) -> {
            tamper(edit);
            assertThat(faults()).as(edit).singleElement().asString().contains(finding);
        });
    }

    /** As the database's owner can, past the triggers. */
    private void tamper(String sql) {
        transactions.run(() -> {
            jdbc.sql("set local session_replication_role = replica").update();
            jdbc.sql(sql).update();
        });
    }

    private List<String> faults() {
        Inspection inspection = new Inspection(study.id(), participant.id(), trail.about(participant.id()));
        check.check(inspection);
        return inspection.faults().stream().map(Inspection.Fault::message).toList();
    }

    private byte[] download(UUID signature, String what) throws Exception {
        return admin().get("/api/signatures/{id}/{what}", signature, what)
                .andExpect(status().isOk())
                .andReturn()
                .getResponse()
                .getContentAsByteArray();
    }

    private Run run(String command) throws Exception {
        Process process = new ProcessBuilder(command.split(" "))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Run(process.waitFor(), output);
    }
}
