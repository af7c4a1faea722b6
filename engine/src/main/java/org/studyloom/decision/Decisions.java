package org.studyloom.decision;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Actor;
import org.studyloom.platform.ClusterLock;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.SoftCache;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Transactions;
import org.studyloom.platform.UserFile;
import org.studyloom.release.Edition;
import org.studyloom.study.Studies;

/** Each study's published decisions. */
@Service
public class Decisions {
    private final JdbcClient jdbc;
    private final Transactions transactions;
    private final Studies studies;
    private final Trail trail;
    private final Clock clock;
    private final SoftCache<UUID, DecisionVersion> cache = new SoftCache<>();

    /** By hash. A decision holds all the parsed cells of its file, so those of one file share one reading. */
    private final SoftCache<String, DecisionFile> files = new SoftCache<>();

    record DecisionListing(
            UUID id,
            String decisionId,
            String name,
            int number,
            boolean latest,
            String sha256,
            String fileName,
            String publishedBy,
            Instant publishedAt) {}

    Decisions(JdbcClient jdbc, Transactions transactions, Studies studies, Trail trail, Clock clock) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.studies = studies;
        this.trail = trail;
        this.clock = clock;
    }

    /** Publishes all of a DMN file's decisions or none. One that has not changed keeps its version. */
    public List<DecisionVersion> publish(UUID studyId, String fileName, byte[] dmn) {
        UserFile file = new UserFile(fileName, dmn);
        List<DecisionTable> tables = DecisionFile.read(dmn).tables();
        return transactions.retrying(() -> {
            studies.get(studyId);
            takeTurn(studyId);
            return tables.stream().map(table -> publish(studyId, file, table)).toList();
        });
    }

    /** The ids of the file's decisions that are new or changed. That holds until the caller's transaction ends. */
    public List<String> changedBy(UUID studyId, byte[] dmn) {
        List<DecisionTable> tables = DecisionFile.read(dmn).tables();
        takeTurn(studyId);
        return tables.stream()
                .filter(table -> latest(studyId, table.id())
                        .filter(latest -> latest.sha256().equals(table.sha256()))
                        .isEmpty())
                .map(DecisionTable::id)
                .toList();
    }

    public Optional<DecisionVersion> latest(UUID studyId, String decisionId) {
        return jdbc.sql("""
                        select id from decision_version where study_id = ? and decision_id = ?
                        order by number desc limit 1""")
                .params(studyId, decisionId)
                .query(UUID.class)
                .optional()
                .map(this::get);
    }

    /** That version, or else the latest. */
    public Optional<DecisionVersion> find(UUID studyId, String decisionId, @Nullable Integer number) {
        return number == null
                ? latest(studyId, decisionId)
                : jdbc.sql("select id from decision_version where study_id = ? and decision_id = ? and number = ?")
                        .params(studyId, decisionId, number)
                        .query(UUID.class)
                        .optional()
                        .map(this::get);
    }

    /** The latest version of each of the study's decisions. They are read one by one, since all may not fit in memory. */
    public Stream<DecisionVersion> latest(UUID studyId) {
        return jdbc.sql("""
                        select distinct on (decision_id) id from decision_version where study_id = ?
                        order by decision_id, number desc""").param(studyId).query(UUID.class).list().stream().map(this::get);
    }

    public List<Edition> history(UUID studyId, String decisionId) {
        return jdbc.sql("""
                        select id, number, sha256, published_by, published_at
                        from decision_version where study_id = ? and decision_id = ?""")
                .params(studyId, decisionId)
                .query((row, index) -> new Edition(
                        Sql.id(row, "id"),
                        row.getInt("number"),
                        row.getString("sha256"),
                        row.getString("published_by"),
                        Sql.instant(row, "published_at")))
                .list();
    }

    public DecisionVersion get(UUID id) {
        return cache.get(id, this::load);
    }

    Page<DecisionListing> list(UUID studyId, PageRequest page) {
        List<DecisionListing> versions = jdbc.sql("""
                        select id, decision_id, name, number, sha256, file_name, published_by, published_at,
                               number = max(number) over (partition by decision_id) as latest
                        from decision_version where study_id = ? order by decision_id, number desc""")
                .param(studyId)
                .query((row, index) -> new DecisionListing(
                        Sql.id(row, "id"),
                        row.getString("decision_id"),
                        row.getString("name"),
                        row.getInt("number"),
                        row.getBoolean("latest"),
                        row.getString("sha256"),
                        row.getString("file_name"),
                        row.getString("published_by"),
                        Sql.instant(row, "published_at")))
                .list();
        return page.slice(versions);
    }

    public UserFile file(DecisionVersion version) {
        return jdbc.sql("select file_name, file from decision_version where id = ?")
                .param(version.id())
                .query((row, index) -> new UserFile(row.getString("file_name"), row.getBytes("file")))
                .single();
    }

    /** The last published file that holds this version. Its own may have other decisions that have since changed. */
    UserFile newestFile(DecisionVersion version) {
        List<UUID> later = jdbc.sql("""
                        select id from decision_version
                        where study_id = ? and publication > (select publication from decision_version where id = ?)
                        order by publication desc""")
                .params(version.studyId(), version.id())
                .query(UUID.class)
                .list();
        return later.stream()
                .map(id -> file(get(id)))
                .filter(file -> published(file.content()).tables().stream()
                        .anyMatch(table -> table.sha256().equals(version.sha256())))
                .findFirst()
                .orElseGet(() -> file(version));
    }

    /** Two designers publishing at once take turns, so that each gets the next number. */
    private void takeTurn(UUID studyId) {
        ClusterLock.takeTurn(jdbc, "decisions " + studyId);
    }

    private DecisionVersion publish(UUID studyId, UserFile file, DecisionTable table) {
        String sha256 = table.sha256();
        DecisionVersion previous = latest(studyId, table.id()).orElse(null);
        if (previous != null && previous.sha256().equals(sha256)) {
            return previous;
        }
        int number = previous == null ? 1 : previous.number() + 1;
        DecisionVersion version = new DecisionVersion(UUID.randomUUID(), studyId, number, sha256, table);
        String name = table.model().name();
        jdbc.sql("""
                        insert into decision_version (id, study_id, decision_id, number, name, sha256, file_name, file,
                                                      published_by, published_at)
                        values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .params(version.id(), studyId, table.id(), number, name, sha256, file.name(), file.content())
                .params(Actor.current().name(), Sql.time(clock.instant()))
                .update();
        trail.record(AuditEntry.of("decision.published", "Decision " + name + " published as version " + number)
                .study(studyId)
                .subject("decision_version", version.id())
                .detail("decision_id", table.id())
                .detail("version", number)
                .detail("sha256", sha256));
        return version;
    }

    private DecisionFile published(byte[] file) {
        return files.get(Hashes.sha256(file), hash -> DecisionFile.readPublished(file));
    }

    private DecisionVersion load(UUID id) {
        return jdbc.sql("select study_id, decision_id, number, sha256, file from decision_version where id = ?")
                .param(id)
                .query((row, index) -> new DecisionVersion(
                        id,
                        Sql.id(row, "study_id"),
                        row.getInt("number"),
                        row.getString("sha256"),
                        published(row.getBytes("file")).table(row.getString("decision_id"))))
                .optional()
                .orElseThrow(() -> Refusal.notFound("decision"));
    }
}
