package org.studyloom.instrument;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Actor;
import org.studyloom.platform.ClusterLock;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.studypackage.DesignPart;

/** A table of immutable documents, numbered within each study and code. Batteries, item banks and custom tasks have one each. */
final class VersionTable {
    private static final String COLUMNS = "id, study_id, code, version, sha256, content, published_at, published_by";

    record Row(
            UUID id,
            UUID studyId,
            String code,
            int version,
            String sha256,
            String content,
            Instant publishedAt,
            String publishedBy) {}

    interface Packing {
        DesignPart.Piece pack(Row row, long order, boolean earlier);
    }

    private final String thing;
    private final String table;
    private final JdbcClient jdbc;
    private final Trail trail;
    private final Clock clock;

    VersionTable(String thing, JdbcClient jdbc, Trail trail, Clock clock) {
        this.thing = thing;
        this.table = thing + "_version";
        this.jdbc = jdbc;
        this.trail = trail;
        this.clock = clock;
    }

    /** Adds the next version, unless the latest has the same content. Needs a transaction. */
    Row publish(UUID studyId, String code, Object document, JsonNode source) {
        String content = Json.canonical(document);
        String sha256 = hashOf(content);
        ClusterLock.takeTurn(jdbc, table + studyId + code);
        Optional<Row> latest = find(studyId, code, null);
        if (latest.isPresent() && latest.get().sha256().equals(sha256)) {
            return latest.get();
        }
        UUID id = UUID.randomUUID();
        int version = latest.map(Row::version).orElse(0) + 1;
        jdbc.sql("insert into " + table + " (" + COLUMNS + ", source) values (?, ?, ?, ?, ?, ?, ?, ?, ?)")
                .params(id, studyId, code, version, sha256, content)
                .param(Sql.time(clock.instant()))
                .params(Actor.current().name(), Json.write(source))
                .update();
        trail.record(AuditEntry.of(
                        thing + ".published", "Version " + version + " of " + inWords() + " " + code + " published")
                .study(studyId)
                .subject(thing, id)
                .detail("code", code)
                .detail("version", version)
                .detail("sha256", sha256));
        return get(id);
    }

    Row get(UUID id) {
        return select("", "id = ?", id).stream().findFirst().orElseThrow(() -> Refusal.notFound(inWords()));
    }

    /** That version, or else the latest. */
    Optional<Row> find(UUID studyId, String code, @Nullable Integer version) {
        List<Row> rows = version == null
                ? select("", "study_id = ? and code = ? order by version desc limit 1", studyId, code)
                : select("", "study_id = ? and code = ? and version = ?", studyId, code, version);
        return rows.stream().findFirst();
    }

    List<Row> latestOfEach(UUID studyId) {
        return select("distinct on (code) ", "study_id = ? order by code, version desc", studyId);
    }

    List<Row> newestFirst(UUID studyId, String code) {
        return select("", "study_id = ? and code = ? order by version desc", studyId, code);
    }

    /** Every version of the study's, for its package. */
    List<DesignPart.Piece> history(UUID studyId, Packing packing) {
        return jdbc.sql("select id, publication, version < max(version) over (partition by code) as earlier from "
                        + table + " where study_id = ?")
                .param(studyId)
                .query((row, number) ->
                        packing.pack(get(Sql.id(row, "id")), row.getLong("publication"), row.getBoolean("earlier")))
                .list();
    }

    JsonNode source(UUID id) {
        String source = jdbc.sql("select source from " + table + " where id = ?")
                .param(id)
                .query(String.class)
                .single();
        return Json.read(source, JsonNode.class);
    }

    /**
     * A battery's copy of a survey names the survey's id on this server. That is left out, so that a design has the same
     * hash wherever it is imported. The participant app does likewise.
     */
    private static String hashOf(String content) {
        JsonNode document = Json.read(content, JsonNode.class);
        for (JsonNode step : document.path("steps")) {
            if (step.at("/parameters/manifest") instanceof ObjectNode manifest) {
                manifest.remove("form_version_id");
            }
        }
        return Hashes.sha256(Json.canonical(document));
    }

    private String inWords() {
        return thing.replace('_', ' ');
    }

    private List<Row> select(String distinct, String condition, Object... values) {
        return jdbc.sql("select " + distinct + COLUMNS + " from " + table + " where " + condition)
                .params(values)
                .query((row, number) -> new Row(
                        Sql.id(row, "id"),
                        Sql.id(row, "study_id"),
                        row.getString("code"),
                        row.getInt("version"),
                        row.getString("sha256"),
                        row.getString("content"),
                        Sql.instant(row, "published_at"),
                        row.getString("published_by")))
                .list();
    }
}
