package org.studyloom.audit;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.sql.DataSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Json;
import org.studyloom.platform.KeyFiles;
import org.studyloom.platform.Transactions;

/** Writes the chain as it is stored, faults included, as JSON Lines that can be verified without a server. */
@Component
public class TrailExport {
    private static final int PAGE = 1000;

    private final JdbcClient jdbc;
    private final Sealer sealer;
    private final CheckpointKey key;
    private final Clock clock;

    private record Line(long seq, String text) {}

    TrailExport(JdbcClient jdbc, Sealer sealer, CheckpointKey key, Clock clock) {
        this.jdbc = jdbc;
        this.sealer = sealer;
        this.key = key;
        this.clock = clock;
    }

    /** Exports everything without the engine, beside which it is safe to run. The export is the trail's last entry. */
    public static void writeAll(Path dataDir, DataSource database, Clock clock, Writer out) throws IOException {
        JdbcClient jdbc = JdbcClient.create(database);
        CheckpointKey key = new CheckpointKey(new KeyFiles(dataDir, jdbc).existing(CheckpointKey.NAME));
        CommandTrail.record(
                database, clock, AuditEntry.of("export.trail", "The whole audit trail exported on the command line"));
        Transactions transactions = new Transactions(new DataSourceTransactionManager(database));
        Sealer sealer = new Sealer(jdbc, transactions, key, clock, new Anchor(dataDir, jdbc));
        new TrailExport(jdbc, sealer, key, clock).export("The whole trail", body -> true, out);
    }

    /**
     * Entries that are not shown appear as their hashes, so that the chain can still be followed from end to end.
     *
     * @param covers says in words which entries are shown
     */
    public void write(String covers, Predicate<RecordedEntry> shown, Writer out) throws IOException {
        export(covers, body -> Trail.readable(body).filter(shown).isPresent(), out);
    }

    public Signer signer() {
        return key.signer();
    }

    String header(Link anchor, String covers) {
        return Lines.header(key.signer(), anchor, covers, clock.instant());
    }

    /** The last place that a seal or a checkpoint names. */
    long head() {
        return jdbc.sql(
                        "select greatest((select max(seq) from audit_seal), (select max(seq) from audit_checkpoint), 0)")
                .query(Long.class)
                .single();
    }

    /** Hands over the next entries with their checkpoints, and gives the place that it has come to. */
    long page(long after, long head, int size, Predicate<String> shown, Consumer<String> out) {
        List<Line> lines = new ArrayList<>(jdbc.sql("""
                select s.seq, s.hash, e.body from audit_seal s join audit_entry e on e.id = s.entry_id
                where s.seq > ? and s.seq <= ? order by s.seq limit ?
                """)
                .params(after, head, size)
                .query((row, number) -> {
                    Link link = new Link(row.getLong("seq"), row.getString("hash"));
                    String body = row.getString("body");
                    return new Line(
                            link.seq(), shown.test(body) ? Lines.entry(link, body) : Lines.withheld(link, body));
                })
                .list());
        long reached = lines.size() < size ? head : lines.get(size - 1).seq();
        lines.addAll(jdbc.sql("select * from audit_checkpoint where seq > ? and seq <= ?")
                .params(after, reached)
                .query((row, number) -> new Line(
                        row.getLong("seq"),
                        Lines.signed("checkpoint", row.getString("body"), row.getBytes("signature"))))
                .list());
        // The sort is stable, so a checkpoint follows its entry.
        lines.sort(Comparator.comparingLong(Line::seq));
        lines.forEach(line -> out.accept(line.text()));
        return reached;
    }

    private void export(String covers, Predicate<String> shown, Writer out) throws IOException {
        sealer.seal();
        Lines written = new Lines();
        List<String> batch = new ArrayList<>(List.of(header(sealer.anchor().read(), covers)));
        long head = head();
        long at = 0;
        do {
            at = page(at, head, PAGE, shown, batch::add);
            for (String line : batch) {
                written.add(line);
                out.append(line).append('\n');
            }
            batch.clear();
        } while (at < head);
        String end = Json.canonical(Map.of("seq", head, "lines_sha256", written.sha256()));
        out.append(Lines.signed("end", end, key.sign(end))).append('\n').flush();
    }
}
