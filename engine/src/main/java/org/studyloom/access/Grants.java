package org.studyloom.access;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;

/** The stored grants of roles. One that has expired stays listed, and gives nothing. Every change is audited here. */
@Component
class Grants {
    private static final String FROM = """
            select g.*, a.username, a.name, a.active, a.assisted_by, s.name as site_name, c.name as custom_name,
                c.permissions,
                (select count(*) from instrument_limit l where (l.account_id, l.study_id) = (a.id, g.study_id)) as limits
            from role_grant g join account a on a.id = g.account_id left join site s on s.id = g.site_id
            left join custom_role c on c.id = g.custom_role_id
            where\s""";
    private static final String IN_FORCE = """
            select g.*, c.name as custom_name, c.permissions
            from role_grant g join account a on a.id = g.account_id left join custom_role c on c.id = g.custom_role_id
            where a.active and (g.expires_at is null or g.expires_at > ?) and\s""";

    private final JdbcClient jdbc;
    private final Trail trail;
    private final Clock clock;

    /** What is granted, where and until when. */
    record Terms(
            Role role,
            @Nullable UUID customRoleId,
            @Nullable UUID studyId,
            @Nullable UUID siteId,
            @Nullable Instant expiresAt) {}

    /** A grant with the names that a screen or an audit entry needs. */
    record Held(
            UUID id,
            UUID accountId,
            String username,
            String name,
            boolean active,
            Role role,
            @Nullable UUID customRoleId,
            @Nullable String customName,
            @Nullable UUID studyId,
            @Nullable UUID siteId,
            @Nullable String siteName,
            @Nullable Instant expiresAt,
            boolean expired,
            int limitedInstruments,
            boolean holderUnconfirmed) {}

    Grants(JdbcClient jdbc, Trail trail, Clock clock) {
        this.jdbc = jdbc;
        this.trail = trail;
        this.clock = clock;
    }

    Rights rightsOf(UUID accountId) {
        return new Rights(jdbc.sql(IN_FORCE + "a.id = ?")
                .params(Sql.time(clock.instant()), accountId)
                .query((row, number) -> grant(row))
                .list());
    }

    /** The active accounts with such a grant in force in the study. */
    Set<UUID> holders(UUID studyId, Predicate<Grant> wanted) {
        Set<UUID> accounts = new HashSet<>();
        jdbc.sql(IN_FORCE + "g.study_id = ?")
                .params(Sql.time(clock.instant()), studyId)
                .query(row -> {
                    if (wanted.test(grant(row))) {
                        accounts.add(Sql.id(row, "account_id"));
                    }
                });
        return accounts;
    }

    /** Granting a role that is already held only moves its end. */
    @Transactional
    void add(UUID accountId, Terms terms) {
        UUID studyId = terms.studyId();
        UUID siteId = terms.siteId();
        if ((terms.role() == Role.PLATFORM_ADMIN) != (studyId == null)) {
            throw Refusal.invalid("role", "Every role but the platform administrator's belongs to a study.");
        }
        if (siteId != null && (studyId == null || !isSiteOf(studyId, siteId))) {
            throw Refusal.invalid("site_ids", "This study has no such site.");
        }
        UUID fresh = UUID.randomUUID();
        // The update changes nothing: it locks and returns a grant that was there before.
        UUID id = jdbc.sql("""
                        insert into role_grant values (?, ?, ?, ?, ?, ?, ?)
                        on conflict (account_id, role, study_id, site_id, custom_role_id) do update set role = excluded.role
                        returning id
                        """)
                .params(
                        fresh,
                        accountId,
                        terms.role().code(),
                        studyId,
                        siteId,
                        terms.customRoleId(),
                        Sql.time(terms.expiresAt()))
                .query(UUID.class)
                .single();
        Held held = find(id).orElseThrow();
        if (id.equals(fresh)) {
            trail.record(entry("role.granted", "granted to", held).detail("expires_at", terms.expiresAt()));
        } else if (!Objects.equals(held.expiresAt(), terms.expiresAt())) {
            jdbc.sql("update role_grant set expires_at = ? where id = ?")
                    .params(Sql.time(terms.expiresAt()), id)
                    .update();
            trail.record(entry("role.end_changed", "given a new end for", held)
                    .change("expires_at", held.expiresAt(), terms.expiresAt()));
        }
    }

    @Transactional
    void remove(Held held) {
        jdbc.sql("delete from role_grant where id = ?").param(held.id()).update();
        trail.record(entry("role.revoked", "taken from", held));
    }

    Optional<Held> find(UUID id) {
        return jdbc.sql(FROM + "g.id = ?").param(id).query(this::held).optional();
    }

    List<Held> inStudy(UUID studyId) {
        return jdbc.sql(FROM + "g.study_id = ? order by a.name, g.role, s.name, g.id")
                .param(studyId)
                .query(this::held)
                .list();
    }

    List<Held> administrators() {
        return jdbc.sql(FROM + "g.study_id is null").query(this::held).list();
    }

    boolean isStudy(UUID studyId) {
        return jdbc.sql("select exists (select from study where id = ?)")
                .param(studyId)
                .query(Boolean.class)
                .single();
    }

    private boolean isSiteOf(UUID studyId, UUID siteId) {
        return jdbc.sql("select exists (select from site where study_id = ? and id = ?)")
                .params(studyId, siteId)
                .query(Boolean.class)
                .single();
    }

    private static AuditEntry entry(String action, String verb, Held held) {
        String custom = held.customName();
        String role = custom == null ? held.role().code().replace('_', ' ') : custom;
        String where = held.siteName() == null ? "" : " at " + held.siteName();
        return AuditEntry.of(action, "Role of " + role + where + " " + verb + " " + held.name())
                .subject("account", held.accountId())
                .study(held.studyId())
                .site(held.siteId())
                .detail("role", custom == null ? held.role().code() : custom);
    }

    private static Grant grant(ResultSet row) throws SQLException {
        Role role = Role.of(row.getString("role"));
        String customName = row.getString("custom_name");
        return new Grant(
                role,
                customName,
                customName == null ? role.permissions() : StoredPermissions.read(row),
                Sql.idOrNull(row, "study_id"),
                Sql.idOrNull(row, "site_id"),
                Sql.instantOrNull(row, "expires_at"));
    }

    private Held held(ResultSet row, int number) throws SQLException {
        Instant expiresAt = Sql.instantOrNull(row, "expires_at");
        return new Held(
                Sql.id(row, "id"),
                Sql.id(row, "account_id"),
                row.getString("username"),
                row.getString("name"),
                row.getBoolean("active"),
                Role.of(row.getString("role")),
                Sql.idOrNull(row, "custom_role_id"),
                row.getString("custom_name"),
                Sql.idOrNull(row, "study_id"),
                Sql.idOrNull(row, "site_id"),
                row.getString("site_name"),
                expiresAt,
                expiresAt != null && !clock.instant().isBefore(expiresAt),
                row.getInt("limits"),
                row.getObject("assisted_by") != null);
    }
}
