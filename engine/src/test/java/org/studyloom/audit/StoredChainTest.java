package org.studyloom.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.studyloom.EngineTest;

/** Someone with the database's superuser changes the last three entries. Each test undoes what it did. */
class StoredChainTest extends EngineTest {
    @Autowired
    Trail trail;

    @Autowired
    Sealer sealer;

    @Autowired
    ChainWatch watch;

    @Autowired
    TrailExport export;

    @Autowired
    PlatformTransactionManager transactions;

    private long last;

    @BeforeEach
    void sealThree() {
        for (int i = 0; i < 3; i++) {
            trail.record(AuditEntry.of("test.made", "Original"));
            sealer.seal();
        }
        last = trail.length();
    }

    @Test
    void anEditedEntryIsNamed() {
        tampered("update audit_entry set body = replace(body, 'Original', 'Forged') where id = " + id(last - 1), () -> {
            ChainWatch.ChainStatus status = watch.verifyAll();
            assertThat(status.firstBadEntry()).isEqualTo(last - 1);
            assertThat(watch.status().state()).isEqualTo(ChainWatch.State.BROKEN);
            watch.step();
            watch.step();
            sealer.seal();
            assertThat(trail.sealedBetween(last, Long.MAX_VALUE, "integrity.failed"))
                    .hasSize(1);
        });
        assertThat(watch.verifyAll().verifiedTo()).isEqualTo(last);

        trail.record(AuditEntry.of("test.made", "Later"));
        sealer.seal();
        assertThat(watch.status().verifiedTo()).isEqualTo(last + 1);
    }

    @Test
    void anOldEntryThatIsEditedLaterShowsWithinADayUnasked() {
        watch.verifyAll();
        tampered("update audit_entry set body = '{}' where id = " + id(1), () -> {
            assertThat(watch.status().state()).isEqualTo(ChainWatch.State.VERIFIED);
            clock.freezeAt(START.plus(Duration.ofHours(25)));
            watch.step();
            watch.step();
            assertThat(watch.status().firstBadEntry()).isEqualTo(1);
        });
    }

    @Test
    void aRemovedMiddleOrLastEntryIsNamed() {
        for (long seq : List.of(last - 1, last)) {
            tampered(
                    "delete from audit_entry where id = " + id(seq),
                    () -> assertThat(exported().firstBadEntry()).isEqualTo(seq));
        }
    }

    @Test
    void aTailCutWithItsCheckpointsShowsEvenAfterTheServerHasSealedOverIt() {
        String cut = "delete from audit_entry where id = " + id(last) + "; delete from audit_seal where seq = " + last
                + "; delete from audit_checkpoint where seq = " + last;
        tampered(cut, () -> {
            assertThat(exported().errors().get(0).message()).contains("cut after entry " + (last - 1));
            trail.record(AuditEntry.of("test.made", "In its place"));
            assertThat(watch.verifyAll().fault()).contains("no longer holds entry " + last);
        });
    }

    @Test
    void anEntryPutBesideTheChainIsFound() {
        tampered(
                "insert into audit_entry (at, action, body) select at, action, body from audit_entry where id = "
                        + id(last),
                () -> assertThat(watch.verifyAll().fault()).contains("inserted beside the chain"));
    }

    private Verdict exported() {
        try {
            StringWriter out = new StringWriter();
            export.write("Nothing", entry -> false, out);
            return ExportFile.verify(new ByteArrayInputStream(out.toString().getBytes(UTF_8)), export.signer());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String id(long seq) {
        return "(select entry_id from audit_seal where seq = " + seq + ")";
    }

    private void tampered(String statements, Runnable check) {
        new TransactionTemplate(transactions).executeWithoutResult(transaction -> {
            transaction.setRollbackOnly();
            jdbc.sql("set local session_replication_role = replica; " + statements)
                    .update();
            check.run();
        });
    }
}
