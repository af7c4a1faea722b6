package org.studyloom.audit;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.studyloom.platform.BackgroundLoop;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Settings;
import org.studyloom.platform.Transactions;

/** Gives committed entries their place in the hash chain. Every node runs one; a database lock makes them take turns. */
@Component
public class Sealer {
    private static final int BATCH = 1000;

    private record Waiting(long id, String body) {}

    /**
     * Vouches for the entries after one place and up to another. Because it names where it starts, later checkpoints
     * cannot cover for a stretch that was rewritten and had its own checkpoints removed.
     */
    private record Checkpoint(long after, long seq, String hash, Instant signedAt, String key) {}

    private final JdbcClient jdbc;
    private final Transactions transactions;
    private final CheckpointKey key;
    private final Clock clock;
    private final Anchor anchor;

    @Autowired
    Sealer(JdbcClient jdbc, Transactions transactions, CheckpointKey key, Clock clock, Settings settings) {
        this(jdbc, transactions, key, clock, new Anchor(settings.dataDir(), jdbc));
    }

    Sealer(JdbcClient jdbc, Transactions transactions, CheckpointKey key, Clock clock, Anchor anchor) {
        this.anchor = anchor;
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.key = key;
        this.clock = clock;
    }

    @Bean
    static BackgroundLoop sealing(Sealer sealer, Settings settings) {
        return new BackgroundLoop("Sealing the audit trail", settings, sealer::seal);
    }

    /** Seals all that has been committed so far. */
    public void seal() {
        boolean joined = TransactionSynchronizationManager.isActualTransactionActive();
        Optional<Checkpoint> signed;
        do {
            signed = transactions.retrying(this::sealBatch);
            // Inside a caller's transaction nothing has been committed yet, and the anchor must not run ahead.
            signed.filter(any -> !joined).ifPresent(last -> anchor.advance(new Link(last.seq(), last.hash())));
        } while (signed.filter(last -> last.seq() - last.after() == BATCH).isPresent());
    }

    Anchor anchor() {
        return anchor;
    }

    private Optional<Checkpoint> sealBatch() {
        jdbc.sql("select pg_advisory_xact_lock(hashtext('audit_seal'))").query(row -> {});
        List<Waiting> waiting = jdbc.sql("""
                with taken as (
                    delete from audit_unsealed
                    where entry_id = any(array(select entry_id from audit_unsealed order by entry_id limit ?))
                    returning entry_id)
                select e.id, e.body from taken join audit_entry e on e.id = taken.entry_id order by e.id
                """)
                .param(BATCH)
                .query((row, number) -> new Waiting(row.getLong("id"), row.getString("body")))
                .list();
        if (waiting.isEmpty()) {
            return Optional.empty();
        }
        // The two agree unless the end was tampered with. Then the places that were signed are not given out again.
        Link head = jdbc.sql("""
                (select seq, hash from audit_seal order by seq desc limit 1) union all
                (select seq, '' from audit_checkpoint order by seq desc limit 1) order by seq desc, hash desc limit 1
                """)
                .query((row, number) -> new Link(row.getLong("seq"), row.getString("hash")))
                .optional()
                .orElse(Link.ORIGIN);
        Link link = head;
        String[] hashes = new String[waiting.size()];
        for (int i = 0; i < hashes.length; i++) {
            link = link.next(Hashes.sha256(waiting.get(i).body()));
            hashes[i] = link.hash();
        }
        jdbc.sql("""
                insert into audit_seal (seq, entry_id, hash)
                select :head + place, id, hash from unnest(:ids, :hashes) with ordinality as sealed (id, hash, place)
                """)
                .param("head", head.seq())
                .param("ids", waiting.stream().mapToLong(Waiting::id).toArray())
                .param("hashes", hashes)
                .update();
        Checkpoint checkpoint = new Checkpoint(
                head.seq(),
                link.seq(),
                link.hash(),
                clock.instant(),
                key.signer().fingerprint());
        sign(checkpoint);
        return Optional.of(checkpoint);
    }

    private void sign(Checkpoint checkpoint) {
        String body = Json.canonical(checkpoint);
        jdbc.sql("insert into audit_checkpoint (seq, body, signature) values (?, ?, ?)")
                .params(checkpoint.seq(), body, key.sign(body))
                .update();
    }
}
