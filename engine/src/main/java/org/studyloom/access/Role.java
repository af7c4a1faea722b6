package org.studyloom.access;

import static org.studyloom.access.Permission.ADMINISTER;
import static org.studyloom.access.Permission.DESIGN;
import static org.studyloom.access.Permission.ENROL;
import static org.studyloom.access.Permission.ENTER_DATA;
import static org.studyloom.access.Permission.EXPORT;
import static org.studyloom.access.Permission.GRANT_ROLES;
import static org.studyloom.access.Permission.MANAGE_PARTICIPANTS;
import static org.studyloom.access.Permission.MANAGE_STUDY;
import static org.studyloom.access.Permission.SEARCH_TRAIL;
import static org.studyloom.access.Permission.VIEW_DATA;
import static org.studyloom.access.Permission.VIEW_IDENTITIES;
import static org.studyloom.access.Permission.VIEW_PARTICIPANTS;
import static org.studyloom.access.Permission.VIEW_STUDY;
import static org.studyloom.access.Permission.WORK_TASKS;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** A named set of permissions. All but the platform administrator are granted for a study, or for sites within it. */
public enum Role {
    PLATFORM_ADMIN(EnumSet.of(ADMINISTER, VIEW_STUDY, MANAGE_STUDY, GRANT_ROLES)),
    STUDY_ADMIN(EnumSet.complementOf(EnumSet.of(ADMINISTER))),
    STUDY_DESIGNER(EnumSet.of(VIEW_STUDY, DESIGN)),
    SITE_COORDINATOR(EnumSet.of(
            VIEW_STUDY,
            VIEW_PARTICIPANTS,
            VIEW_IDENTITIES,
            ENROL,
            MANAGE_PARTICIPANTS,
            VIEW_DATA,
            ENTER_DATA,
            WORK_TASKS)),
    INVESTIGATOR(EnumSet.of(VIEW_STUDY, VIEW_PARTICIPANTS, VIEW_IDENTITIES, VIEW_DATA, EXPORT, WORK_TASKS)),
    CLINICIAN_REVIEWER(EnumSet.of(VIEW_STUDY, VIEW_PARTICIPANTS, VIEW_IDENTITIES, VIEW_DATA, WORK_TASKS)),
    DATA_MANAGER(EnumSet.of(VIEW_STUDY, VIEW_PARTICIPANTS, VIEW_DATA, EXPORT, WORK_TASKS, SEARCH_TRAIL)),
    MONITOR(EnumSet.of(VIEW_STUDY, VIEW_PARTICIPANTS, VIEW_DATA, SEARCH_TRAIL));

    @SuppressWarnings("ImmutableEnumChecker") // Set.copyOf makes it unmodifiable.
    private final Set<Permission> permissions;

    Role(Set<Permission> permissions) {
        this.permissions = Set.copyOf(permissions);
    }

    public boolean has(Permission permission) {
        return permissions.contains(permission);
    }

    /** The name in the API, the database and decision tables, such as {@code site_coordinator}. */
    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Role> find(String code) {
        return Arrays.stream(values()).filter(role -> role.code().equals(code)).findFirst();
    }

    /** For codes that were checked when they were stored. */
    public static Role of(String code) {
        return find(code).orElseThrow(() -> new IllegalArgumentException("Unknown role " + code));
    }
}
