package org.studyloom.scoring;

import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.BatteryVersion;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.platform.Actor;
import org.studyloom.platform.ClusterLock;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;

/** Each study's table of norms. An upload replaces the whole table as a new version; stored scores do not change. */
@Service
public class Norms {
    private final JdbcClient jdbc;
    private final Batteries batteries;
    private final Trail trail;
    private final Clock clock;

    Norms(JdbcClient jdbc, Batteries batteries, Trail trail, Clock clock) {
        this.jdbc = jdbc;
        this.batteries = batteries;
        this.trail = trail;
        this.clock = clock;
    }

    /**
     * The standing of each score that the latest table has a norm for, by the score's name. A norm holds only for the
     * setting that it was published for: that of a 90 s DSST says nothing of a 30 s one.
     *
     * @param ageYears on the day of the session; null if it is not known
     */
    public Map<String, Standing> compare(
            UUID batteryVersionId, String instrumentKey, Map<String, Score> scores, @Nullable Integer ageYears) {
        BatteryVersion version = batteries.version(batteryVersionId);
        return latest(version.studyId())
                .flatMap(table ->
                        version.battery().instrument(instrumentKey).map(step -> table.compare(step, scores, ageYears)))
                .orElse(Map.of());
    }

    @Transactional
    NormTable publish(UUID studyId, @Nullable String givenName, byte[] file) {
        String name = Refusal.requiredText("name", givenName, 120);
        String content = Json.canonical(NormFile.read(file, administrations(studyId)));
        String sha256 = Hashes.sha256(content);
        ClusterLock.takeTurn(jdbc, "norms" + studyId);
        Optional<NormTable> latest = latest(studyId);
        if (latest.isPresent()
                && latest.get().sha256().equals(sha256)
                && latest.get().name().equals(name)) {
            return latest.get();
        }
        int version = latest.map(NormTable::version).orElse(0) + 1;
        jdbc.sql("""
                insert into norm_table_version (study_id, version, name, sha256, content, file, published_by, published_at)
                values (?, ?, ?, ?, ?, ?, ?, ?)
                """)
                .params(
                        studyId,
                        version,
                        name,
                        sha256,
                        content,
                        file,
                        Actor.current().name())
                .param(Sql.time(clock.instant()))
                .update();
        trail.record(AuditEntry.of("norms.published", "Version " + version + " of the norms published: " + name)
                .study(studyId)
                .subject("norms", version)
                .detail("sha256", sha256));
        return latest(studyId).orElseThrow();
    }

    /** Newest first. */
    Page<NormTable> versions(UUID studyId, PageRequest page) {
        long total = jdbc.sql("select count(*) from norm_table_version where study_id = ?")
                .param(studyId)
                .query(Long.class)
                .single();
        return page.of(newestFirst(studyId, page.limit(), page.offset()), total);
    }

    private Optional<NormTable> latest(UUID studyId) {
        return newestFirst(studyId, 1, 0).stream().findFirst();
    }

    private List<NormTable> newestFirst(UUID studyId, int limit, long offset) {
        return jdbc.sql("select * from norm_table_version where study_id = ? order by version desc limit ? offset ?")
                .params(studyId, limit, offset)
                .query((row, number) -> new NormTable(
                        row.getInt("version"),
                        row.getString("name"),
                        row.getString("sha256"),
                        List.of(Json.read(row.getString("content"), Norm[].class)),
                        Sql.instant(row, "published_at"),
                        row.getString("published_by")))
                .list();
    }

    /** Of every version, since sessions of an earlier one are still shown. */
    private List<Administration> administrations(UUID studyId) {
        List<Administration> all = new ArrayList<>();
        for (BatteryVersion latest : batteries.latest(studyId)) {
            for (BatteryVersion version : batteries.versions(studyId, latest.code())) {
                for (InstrumentStep step : version.battery().instruments()) {
                    all.add(new Administration(
                            version.code(), version.version(), version.id().equals(latest.id()), step));
                }
            }
        }
        return all;
    }
}
