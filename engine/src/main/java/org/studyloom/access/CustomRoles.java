package org.studyloom.access;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;

/** The roles that a study defines for itself. A change reaches everyone who holds the role with their next request. */
@Service
class CustomRoles {
    private static final int MAX_NAME_LENGTH = 60;

    /** These open a participant's records as well as their identity. */
    private static final Set<Permission> ALSO_NEED_DATA =
            Set.of(Permission.EXPORT_PARTICIPANT, Permission.VERIFY_CONSENT);

    private final JdbcClient jdbc;
    private final Trail trail;

    /** @param basedOn the built-in role whose tasks it takes, if it may work on tasks */
    record CustomRole(UUID id, String name, Role basedOn, Set<Permission> permissions, int grants) {}

    record Definition(String name, Role basedOn, List<Permission> permissions) {}

    CustomRoles(JdbcClient jdbc, Trail trail) {
        this.jdbc = jdbc;
        this.trail = trail;
    }

    /** Whoever may grant roles can give themselves any, so that stays with the role that says so. */
    static boolean mayHold(Permission permission) {
        return Role.STUDY_ADMIN.has(permission) && permission != Permission.GRANT_ROLES;
    }

    /** The permission whose data this one shows on the way, so that a role cannot seem narrower than it is. */
    static Permission prerequisite(Permission permission) {
        return switch (permission) {
            case AMEND, VIEW_IDENTITIES, VIEW_DATA, LOCK, UNLOCK -> Permission.VIEW_PARTICIPANTS;
            case ENROL, MANAGE_PARTICIPANTS, VERIFY_CONSENT, ERASE_IDENTITY, EXPORT_PARTICIPANT ->
                Permission.VIEW_IDENTITIES;
            case ENTER_DATA,
                    WORK_TASKS,
                    EXPORT,
                    SEARCH_TRAIL,
                    VIEW_REPORTS,
                    SIGN,
                    RAISE_QUERIES,
                    ANSWER_QUERIES,
                    RUN_INTEGRATIONS,
                    WORK_SYNC_LOG -> Permission.VIEW_DATA;
            default -> Permission.VIEW_STUDY;
        };
    }

    List<CustomRole> of(UUID studyId) {
        return jdbc.sql("""
                        select c.*, (select count(*) from role_grant g where g.custom_role_id = c.id) as grants
                        from custom_role c where study_id = ? order by lower(name)
                        """)
                .param(studyId)
                .query((row, number) -> new CustomRole(
                        Sql.id(row, "id"),
                        row.getString("name"),
                        Role.of(row.getString("based_on")),
                        StoredPermissions.read(row),
                        row.getInt("grants")))
                .list();
    }

    CustomRole get(UUID studyId, UUID id) {
        return of(studyId).stream()
                .filter(role -> role.id().equals(id))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("role"));
    }

    @Transactional
    CustomRole create(UUID studyId, Definition form) {
        CustomRole role = store(studyId, UUID.randomUUID(), form);
        trail.record(entry("custom_role.created", "created", studyId, role)
                .detail("based_on", role.basedOn())
                .detail("permissions", role.permissions()));
        return role;
    }

    @Transactional
    CustomRole revise(UUID studyId, UUID id, Definition form) {
        CustomRole before = get(studyId, id);
        if (form.basedOn() != before.basedOn()) {
            throw Refusal.invalid("based_on", "A role keeps its base. Make a new role for another.");
        }
        CustomRole after = store(studyId, id, form);
        if (!after.equals(before)) {
            trail.record(entry("custom_role.changed", "changed", studyId, after)
                    .change("name", before.name(), after.name())
                    .change("permissions", before.permissions(), after.permissions()));
        }
        return after;
    }

    @Transactional
    void delete(UUID studyId, UUID id) {
        CustomRole role = get(studyId, id);
        if (role.grants() > 0) {
            throw Refusal.conflict("Someone holds this role. Remove it from them under Team first.");
        }
        jdbc.sql("delete from custom_role where id = ?").param(id).update();
        trail.record(entry("custom_role.deleted", "deleted", studyId, role));
    }

    private CustomRole store(UUID studyId, UUID id, Definition form) {
        String name = Refusal.requiredText("name", form.name(), MAX_NAME_LENGTH);
        Role base = Refusal.required("based_on", form.basedOn());
        if (base.has(Permission.GRANT_ROLES)) {
            throw Refusal.invalid("based_on", "A custom role cannot be based on an administrator's.");
        }
        Refusal taken = Refusal.invalid("name", "There is already a role named \"" + name + "\".");
        if (Role.find(name.toLowerCase(Locale.ROOT).replace(' ', '_')).isPresent()) {
            throw taken;
        }
        try {
            jdbc.sql("""
                            insert into custom_role values (?, ?, ?, ?, ?)
                            on conflict (id) do update set name = excluded.name, permissions = excluded.permissions
                            """)
                    .params(id, studyId, name, base.code(), StoredPermissions.words(checked(form.permissions())))
                    .update();
        } catch (DuplicateKeyException e) {
            throw taken;
        }
        return get(studyId, id);
    }

    private static Set<Permission> checked(List<Permission> given) {
        Set<Permission> permissions = StoredPermissions.chosen(given);
        for (Permission permission : permissions) {
            if (!mayHold(permission)) {
                throw Refusal.invalid("permissions", "A custom role cannot " + permission.phrase() + ".");
            }
            Permission first = prerequisite(permission);
            Permission needed =
                    permissions.contains(first) && ALSO_NEED_DATA.contains(permission) ? Permission.VIEW_DATA : first;
            if (!permissions.contains(needed)) {
                throw Refusal.invalid(
                        "permissions", "To " + permission.phrase() + ", a role must also " + needed.phrase() + ".");
            }
        }
        return permissions;
    }

    private static AuditEntry entry(String action, String verb, UUID studyId, CustomRole role) {
        return AuditEntry.of(action, "The role " + role.name() + " was " + verb)
                .study(studyId)
                .subject("custom_role", role.id());
    }
}
