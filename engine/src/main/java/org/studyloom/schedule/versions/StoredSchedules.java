package org.studyloom.schedule.versions;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.studyloom.platform.Actor;
import org.studyloom.platform.ClusterLock;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.platform.UserFile;
import org.studyloom.schedule.files.ScheduleFile;

@Repository
class StoredSchedules {
    private final JdbcClient jdbc;

    record ScheduleListing(
            UUID id,
            int version,
            String name,
            String sha256,
            String fileName,
            String publishedBy,
            Instant publishedAt) {}

    StoredSchedules(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Makes others who publish in this study wait until the transaction ends, so that each gets the next number. */
    void takeTurn(UUID studyId) {
        ClusterLock.takeTurn(jdbc, "schedules " + studyId);
    }

    void add(ScheduleVersion version, UserFile file) {
        jdbc.sql("""
                        insert into schedule_version (id, study_id, version, name, sha256, file_name, file, published_by,
                                                      published_at)
                        values (?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .params(
                        version.id(),
                        version.studyId(),
                        version.version(),
                        version.schedule().name(),
                        version.sha256())
                .params(file.name(), file.content(), Actor.current().name(), Sql.time(version.publishedAt()))
                .update();
        version.decisions()
                .forEach((decision, pinned) -> jdbc.sql(
                                "insert into schedule_decision (schedule_version_id, decision_id, decision_version_id) values (?, ?, ?)")
                        .params(version.id(), decision, pinned)
                        .update());
    }

    Optional<UUID> latest(UUID studyId) {
        return jdbc.sql("select id from schedule_version where study_id = ? order by version desc limit 1")
                .param(studyId)
                .query(UUID.class)
                .optional();
    }

    ScheduleVersion load(UUID id) {
        Map<String, UUID> decisions = jdbc
                .sql("select decision_id, decision_version_id from schedule_decision where schedule_version_id = ?")
                .param(id)
                .query((row, index) -> Map.entry(row.getString("decision_id"), Sql.id(row, "decision_version_id")))
                .list()
                .stream()
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
        return jdbc.sql("select study_id, version, sha256, file, published_at from schedule_version where id = ?")
                .param(id)
                .query((row, index) -> new ScheduleVersion(
                        id,
                        Sql.id(row, "study_id"),
                        row.getInt("version"),
                        row.getString("sha256"),
                        ScheduleFile.readPublished(row.getBytes("file")).schedule(),
                        decisions,
                        Sql.instant(row, "published_at")))
                .optional()
                .orElseThrow(() -> Refusal.notFound("schedule version"));
    }

    UserFile file(UUID id) {
        return jdbc.sql("select file_name, file from schedule_version where id = ?")
                .param(id)
                .query((row, index) -> new UserFile(row.getString("file_name"), row.getBytes("file")))
                .single();
    }

    /** Newest first. */
    List<ScheduleListing> list(UUID studyId) {
        return jdbc.sql("""
                        select id, version, name, sha256, file_name, published_by, published_at
                        from schedule_version where study_id = ? order by version desc""")
                .param(studyId)
                .query((row, index) -> new ScheduleListing(
                        Sql.id(row, "id"),
                        row.getInt("version"),
                        row.getString("name"),
                        row.getString("sha256"),
                        row.getString("file_name"),
                        row.getString("published_by"),
                        Sql.instant(row, "published_at")))
                .list();
    }
}
