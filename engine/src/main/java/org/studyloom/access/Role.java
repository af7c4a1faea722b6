package org.studyloom.access;

import static org.studyloom.access.Permission.ADMINISTER;
import static org.studyloom.access.Permission.ANSWER_QUERIES;
import static org.studyloom.access.Permission.DESIGN;
import static org.studyloom.access.Permission.ENROL;
import static org.studyloom.access.Permission.ENTER_DATA;
import static org.studyloom.access.Permission.EXPORT;
import static org.studyloom.access.Permission.GRANT_ROLES;
import static org.studyloom.access.Permission.LOCK;
import static org.studyloom.access.Permission.MANAGE_PARTICIPANTS;
import static org.studyloom.access.Permission.MANAGE_STUDY;
import static org.studyloom.access.Permission.OPERATE;
import static org.studyloom.access.Permission.RAISE_QUERIES;
import static org.studyloom.access.Permission.RUN_INTEGRATIONS;
import static org.studyloom.access.Permission.SEARCH_TRAIL;
import static org.studyloom.access.Permission.SIGN;
import static org.studyloom.access.Permission.VERIFY_CONSENT;
import static org.studyloom.access.Permission.VIEW_DATA;
import static org.studyloom.access.Permission.VIEW_IDENTITIES;
import static org.studyloom.access.Permission.VIEW_PARTICIPANTS;
import static org.studyloom.access.Permission.VIEW_REPORTS;
import static org.studyloom.access.Permission.VIEW_STUDY;
import static org.studyloom.access.Permission.WORK_SYNC_LOG;
import static org.studyloom.access.Permission.WORK_TASKS;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** A named set of permissions. All but the platform administrator are granted for a study, or for sites within it. */
public enum Role {
    PLATFORM_ADMIN(EnumSet.of(ADMINISTER, OPERATE, VIEW_STUDY, MANAGE_STUDY, GRANT_ROLES)),
    STUDY_ADMIN(EnumSet.complementOf(EnumSet.of(ADMINISTER, OPERATE))),
    STUDY_DESIGNER(EnumSet.of(VIEW_STUDY, DESIGN)),
    SITE_COORDINATOR(reading(
            VIEW_IDENTITIES,
            ENROL,
            MANAGE_PARTICIPANTS,
            ENTER_DATA,
            ANSWER_QUERIES,
            LOCK,
            VERIFY_CONSENT,
            VIEW_REPORTS)),
    INVESTIGATOR(reading(VIEW_IDENTITIES, VIEW_REPORTS, EXPORT, SIGN, LOCK)),
    CLINICIAN_REVIEWER(reading(VIEW_IDENTITIES, VIEW_REPORTS)),
    DATA_MANAGER(reading(EXPORT, RUN_INTEGRATIONS, WORK_SYNC_LOG, RAISE_QUERIES, LOCK, SEARCH_TRAIL)),
    MONITOR(reading(SEARCH_TRAIL, RAISE_QUERIES));

    @SuppressWarnings("ImmutableEnumChecker") // Set.copyOf makes it unmodifiable.
    private final Set<Permission> permissions;

    Role(Set<Permission> permissions) {
        this.permissions = Set.copyOf(permissions);
    }

    /** Reading participants by code, working on the role's own tasks, and more. */
    private static Set<Permission> reading(Permission... more) {
        Set<Permission> permissions = EnumSet.of(VIEW_STUDY, VIEW_PARTICIPANTS, VIEW_DATA, WORK_TASKS);
        permissions.addAll(Arrays.asList(more));
        return permissions;
    }

    Set<Permission> permissions() {
        return permissions;
    }

    public boolean has(Permission permission) {
        return permissions.contains(permission);
    }

    /** The name in the API, the database and decision tables, such as {@code site_coordinator}. */
    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    static Optional<Role> find(String code) {
        return Arrays.stream(values()).filter(role -> role.code().equals(code)).findFirst();
    }

    /** For codes that were checked when they were stored. */
    public static Role of(String code) {
        return find(code).orElseThrow(() -> new IllegalArgumentException("Unknown role " + code));
    }
}
