package org.studyloom.access;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Sql;

/** The stored grants of roles. */
@Component
class Grants {
    private static final String HOLDERS = """
            select g.*, a.username, a.name, a.active, s.name as site_name
            from role_grant g join account a on a.id = g.account_id left join site s on s.id = g.site_id
            """;

    private final JdbcClient jdbc;

    /** A grant with the names that a screen or an audit entry needs. */
    record Held(
            UUID id,
            UUID accountId,
            String username,
            String name,
            boolean active,
            Role role,
            @Nullable UUID studyId,
            @Nullable UUID siteId,
            @Nullable String siteName) {}

    Grants(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Rights rightsOf(UUID accountId) {
        return new Rights(jdbc.sql("""
                        select g.* from role_grant g join account a on a.id = g.account_id
                        where a.id = ? and a.active and not a.must_change_password
                        """)
                .param(accountId)
                .query((row, number) -> new Grant(
                        Role.of(row.getString("role")), Sql.idOrNull(row, "study_id"), Sql.idOrNull(row, "site_id")))
                .list());
    }

    /** Empty if the account already had this grant. */
    Optional<Held> add(UUID accountId, Grant grant) {
        UUID id = UUID.randomUUID();
        jdbc.sql("insert into role_grant values (?, ?, ?, ?, ?) on conflict do nothing")
                .params(id, accountId, grant.role().code(), grant.studyId(), grant.siteId())
                .update();
        return find(id);
    }

    void remove(UUID id) {
        jdbc.sql("delete from role_grant where id = ?").param(id).update();
    }

    Optional<Held> find(UUID id) {
        return jdbc.sql(HOLDERS + "where g.id = ?")
                .param(id)
                .query(Grants::held)
                .optional();
    }

    List<Held> inStudy(UUID studyId) {
        return jdbc.sql(HOLDERS + "where g.study_id = ? order by a.name, g.role, s.name")
                .param(studyId)
                .query(Grants::held)
                .list();
    }

    List<Held> administrators() {
        return jdbc.sql(HOLDERS + "where g.study_id is null")
                .query(Grants::held)
                .list();
    }

    boolean isSiteOf(UUID studyId, UUID siteId) {
        return jdbc.sql("select exists (select from site where study_id = ? and id = ?)")
                .params(studyId, siteId)
                .query(Boolean.class)
                .single();
    }

    boolean isStudy(UUID studyId) {
        return jdbc.sql("select exists (select from study where id = ?)")
                .param(studyId)
                .query(Boolean.class)
                .single();
    }

    private static Held held(ResultSet row, int number) throws SQLException {
        return new Held(
                Sql.id(row, "id"),
                Sql.id(row, "account_id"),
                row.getString("username"),
                row.getString("name"),
                row.getBoolean("active"),
                Role.of(row.getString("role")),
                Sql.idOrNull(row, "study_id"),
                Sql.idOrNull(row, "site_id"),
                row.getString("site_name"));
    }
}
