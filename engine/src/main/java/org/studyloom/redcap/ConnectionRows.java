package org.studyloom.redcap;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.studyloom.delivery.Calls;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Sql;

/** The stored connections, and the one way to their tokens. */
@Repository
class ConnectionRows {
    private final JdbcClient jdbc;
    private final Secrets secrets;
    private final Calls calls;
    private final Pace pace;

    ConnectionRows(JdbcClient jdbc, Secrets secrets, Calls calls) {
        this.jdbc = jdbc;
        this.secrets = secrets;
        this.calls = calls;
        pace = new Pace(jdbc);
    }

    Optional<Connection> find(UUID id) {
        return where("id", id).stream().findFirst();
    }

    Optional<Connection> at(UUID siteId) {
        return where("site_id", siteId).stream().findFirst();
    }

    Connection require(UUID siteId) {
        return at(siteId).orElseThrow(() -> Refusal.notFound("REDCap connection at this site"));
    }

    List<Connection> in(UUID studyId) {
        return where("study_id", studyId);
    }

    /** As it was last read. */
    Project project(Connection connection) {
        return Json.read(
                jdbc.sql("select project from redcap_connection where id = ?")
                        .param(connection.id())
                        .query(String.class)
                        .single(),
                Project.class);
    }

    RedcapApi api(Connection connection) {
        return api(connection.url(), token(connection));
    }

    RedcapApi api(URI url, String token) {
        return new RedcapApi(calls, pace, url, token);
    }

    String token(Connection connection) {
        byte[] stored = jdbc.sql("select token from redcap_connection where id = ?")
                .param(connection.id())
                .query((row, number) -> row.getBytes("token"))
                .single();
        return secrets.decrypt(stored, owner(connection));
    }

    void save(Connection connection, String token, Project project) {
        jdbc.sql("""
                        insert into redcap_connection values (?, ?, ?, ?, ?, ?::jsonb, ?::json, ?)
                        on conflict (site_id) do update set url = excluded.url, token = excluded.token,
                            project = excluded.project, read_at = excluded.read_at
                        """)
                .params(
                        connection.id(),
                        connection.studyId(),
                        connection.siteId(),
                        connection.url().toString())
                .params(secrets.encrypt(token, owner(connection)), Json.write(connection.settings()))
                .params(Json.write(project), Sql.time(connection.readAt()))
                .update();
    }

    void setProject(UUID id, Project project, Instant now) {
        jdbc.sql("update redcap_connection set project = ?::json, read_at = ? where id = ?")
                .params(Json.write(project), Sql.time(now), id)
                .update();
    }

    void setSettings(UUID id, ConnectionSettings settings) {
        jdbc.sql("update redcap_connection set settings = ?::jsonb where id = ?")
                .params(Json.write(settings), id)
                .update();
    }

    void delete(UUID id) {
        jdbc.sql("delete from redcap_connection where id = ?").param(id).update();
    }

    private static String owner(Connection connection) {
        return "redcap:" + connection.siteId();
    }

    private List<Connection> where(String column, UUID id) {
        return jdbc.sql("select id, study_id, site_id, url, settings, read_at from redcap_connection where " + column
                        + " = ? order by site_id")
                .param(id)
                .query((row, number) -> new Connection(
                        Sql.id(row, "id"),
                        Sql.id(row, "study_id"),
                        Sql.id(row, "site_id"),
                        URI.create(row.getString("url")),
                        Json.read(row.getString("settings"), ConnectionSettings.class),
                        Sql.instant(row, "read_at")))
                .list();
    }
}
