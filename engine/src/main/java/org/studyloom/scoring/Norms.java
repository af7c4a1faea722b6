package org.studyloom.scoring;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.ScoreDefinition;
import org.studyloom.platform.Actor;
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
     * The standing of each score that the latest table has a norm for, by the score's name.
     *
     * @param ageYears on the day of the session; null if it is not known
     */
    public Map<String, Standing> compare(
            UUID studyId, String instrumentKey, Map<String, Score> scores, @Nullable Integer ageYears) {
        return latest(studyId)
                .map(table -> table.compare(instrumentKey, scores, ageYears))
                .orElse(Map.of());
    }

    @Transactional
    NormTable publish(UUID studyId, @Nullable String givenName, byte[] file) {
        String name = Refusal.requiredText("name", givenName, 120);
        String content = Json.canonical(NormFile.read(file, scoresByKey(studyId)));
        String sha256 = Hashes.sha256(content);
        jdbc.sql("select pg_advisory_xact_lock(hashtextextended(?, 0))")
                .param("norms" + studyId)
                .query()
                .listOfRows();
        Optional<NormTable> latest = latest(studyId);
        if (latest.isPresent()
                && latest.get().sha256().equals(sha256)
                && latest.get().name().equals(name)) {
            return latest.get();
        }
        int version = latest.map(NormTable::version).orElse(0) + 1;
        jdbc.sql("""
                insert into norm_table_version (study_id, version, name, sha256, content, published_by, published_at)
                values (?, ?, ?, ?, ?, ?, ?)
                """)
                .params(studyId, version, name, sha256, content, Actor.current().name())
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
    private Map<String, List<ScoreDefinition>> scoresByKey(UUID studyId) {
        Map<String, List<ScoreDefinition>> scores = new TreeMap<>();
        batteries.codes(studyId).stream()
                .flatMap(code -> batteries.versions(studyId, code).stream())
                .flatMap(version -> version.battery().instruments().stream())
                .forEach(step -> scores.merge(
                        step.key(),
                        Scorers.declared(step),
                        (some, more) -> Stream.concat(some.stream(), more.stream())
                                .distinct()
                                .toList()));
        return scores;
    }
}
