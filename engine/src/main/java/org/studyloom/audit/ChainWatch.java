package org.studyloom.audit;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.BackgroundLoop;
import org.studyloom.platform.Settings;

/**
 * Verifies the stored chain as it grows, and once a day from its start, a little at a time. What it has found is kept
 * in memory, out of reach of whoever can write to the database.
 */
@Component
public class ChainWatch {
    private static final Duration BETWEEN_SWEEPS = Duration.ofDays(1);
    private static final int STEP = 250;

    private final TrailExport export;
    private final Sealer sealer;
    private final Trail trail;
    private final JdbcClient jdbc;
    private final Clock clock;
    private @Nullable Walk current;
    private @Nullable Walk sweep;
    private @Nullable String reported;

    public enum State {
        VERIFIED,
        /** Nothing is wrong so far, but the newest entries have not been reached. */
        VERIFYING,
        BROKEN
    }

    /**
     * @param verifiedTo the last entry that a valid checkpoint vouches for
     * @param since when this pass over the chain began: an older entry that was changed later shows in the next pass
     */
    public record ChainStatus(
            State state,
            long verifiedTo,
            long entries,
            Instant since,
            @Nullable Long firstBadEntry,
            @Nullable String fault,
            String fingerprint) {}

    ChainWatch(TrailExport export, Sealer sealer, Trail trail, JdbcClient jdbc, Clock clock) {
        this.export = export;
        this.sealer = sealer;
        this.trail = trail;
        this.jdbc = jdbc;
        this.clock = clock;
    }

    @Bean
    static BackgroundLoop watchingTheChain(ChainWatch watch, Settings settings) {
        return new BackgroundLoop("Verifying the audit trail", settings, watch::step);
    }

    /** Reads one page of new entries at most. */
    public synchronized ChainStatus status() {
        Walk walk = current == null ? new Walk() : current;
        current = walk;
        return walk.step();
    }

    /** Verifies everything now, and also looks for entries that were put beside the chain. */
    public ChainStatus verifyAll() {
        sealer.seal();
        Walk walk = new Walk();
        ChainStatus status = walk.step();
        while (status.state() == State.VERIFYING) {
            status = walk.step();
        }
        walk.lookForStrays();
        synchronized (this) {
            current = walk;
            sweep = null;
            return walk.step();
        }
    }

    /** A fault goes into the trail once, and from there it raises an alert. */
    synchronized void step() {
        ChainStatus status = status();
        if (status.fault() != null && !status.fault().equals(reported)) {
            trail.record(AuditEntry.of("integrity.failed", "The audit trail does not verify")
                    .subject("trail", "chain")
                    .detail("chain_fault", status.fault()));
        }
        reported = status.fault();
        if (sweep == null) {
            if (status.since().plus(BETWEEN_SWEEPS).isBefore(clock.instant())) {
                sweep = new Walk();
            }
        } else if (sweep.step().state() != State.VERIFYING) {
            sweep.lookForStrays();
            current = sweep;
            sweep = null;
        }
    }

    /** One pass over the chain. */
    private final class Walk {
        private final Instant since = clock.instant();
        private final Verifier verifier = new Verifier(export.signer());
        private long at;
        private @Nullable String otherFault;

        Walk() {
            verifier.accept(export.header(Link.ORIGIN, ""));
        }

        ChainStatus step() {
            Link anchor = sealer.anchor().read();
            long head = export.head();
            if (at < head && !verifier.failed()) {
                at = export.page(at, head, STEP, body -> true, verifier::accept);
            }
            if (at >= head) {
                verifier.requireAllVouchedFor();
            }
            if (otherFault == null && !sealer.anchor().isInChain(anchor)) {
                otherFault = "The trail was cut, rewritten or restored from a backup: it no longer holds entry "
                        + anchor.seq() + " as this server sealed it.";
            }
            Verdict verdict = verifier.soFar();
            String fault =
                    verdict.valid() ? otherFault : verdict.errors().get(0).message();
            return new ChainStatus(
                    fault != null ? State.BROKEN : at < head ? State.VERIFYING : State.VERIFIED,
                    verifier.verifiedTo(),
                    head,
                    since,
                    verdict.firstBadEntry(),
                    fault,
                    export.signer().fingerprint());
        }

        /** A participant's history is found by a column outside the hash, so that column must agree with the body. */
        void lookForStrays() {
            long strays = jdbc.sql("""
                    select count(*) from audit_entry e
                    where not exists (select from audit_seal where entry_id = e.id)
                        and not exists (select from audit_unsealed where entry_id = e.id)
                       or strpos(body, '"participant_id":' || coalesce('"' || participant_id || '"', 'null') || ',"reason":') = 0
                    """).query(Long.class).single();
            if (strays > 0 && otherFault == null) {
                otherFault = (strays == 1 ? "An entry was" : strays + " entries were")
                        + " inserted beside the chain, or filed under another participant.";
            }
        }
    }
}
