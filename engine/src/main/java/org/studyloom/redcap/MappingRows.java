package org.studyloom.redcap;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.studyloom.platform.Json;
import org.studyloom.platform.Sql;
import org.studyloom.redcap.mapping.Mapping;

/** The stored mappings. */
@Repository
class MappingRows {
    private final JdbcClient jdbc;

    MappingRows(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Optional<StoredMapping> find(UUID id) {
        return where("id", id).stream().findFirst();
    }

    List<StoredMapping> in(UUID studyId) {
        return where("study_id", studyId);
    }

    void save(StoredMapping stored) {
        jdbc.sql("""
                        insert into redcap_mapping values (?, ?, ?, ?::json, ?, ?)
                        on conflict (id) do update set name = excluded.name, definition = excluded.definition,
                            updated_at = excluded.updated_at, updated_by = excluded.updated_by
                        """)
                .params(stored.id(), stored.studyId(), stored.mapping().mappingName(), Json.write(stored.mapping()))
                .params(Sql.time(stored.updatedAt()), stored.updatedBy())
                .update();
    }

    void delete(UUID id) {
        jdbc.sql("delete from redcap_mapping where id = ?").param(id).update();
    }

    private List<StoredMapping> where(String column, UUID id) {
        return jdbc.sql("select * from redcap_mapping where " + column + " = ? order by lower(name)")
                .param(id)
                .query((row, number) -> new StoredMapping(
                        Sql.id(row, "id"),
                        Sql.id(row, "study_id"),
                        Json.read(row.getString("definition"), Mapping.class),
                        Sql.instant(row, "updated_at"),
                        row.getString("updated_by")))
                .list();
    }
}
