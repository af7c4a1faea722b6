package org.studyloom.access;

import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A role held by an account now.
 *
 * @param role for a custom role, the one that it is based on
 * @param studyId null for the platform administrator, whose role spans all studies
 * @param siteId null for the whole study
 */
record Grant(
        Role role,
        @Nullable String customName,
        Set<Permission> permissions,
        @Nullable UUID studyId,
        @Nullable UUID siteId,
        @Nullable Instant expiresAt) {

    boolean isIn(UUID study) {
        return studyId == null || studyId.equals(study);
    }

    /** A null site stands for the study as a whole. */
    boolean reaches(@Nullable UUID site) {
        return siteId == null || siteId.equals(site);
    }

    boolean gives(Permission permission) {
        return permissions.contains(permission)
                && (siteId == null || permission.reach() != Permission.Reach.WHOLE_STUDY_ONLY);
    }

    /** A custom role stands in for its base only to take that role's tasks. */
    boolean actsAsRole() {
        return customName == null || permissions.contains(Permission.WORK_TASKS);
    }

    /** For the trail. */
    String name() {
        return customName == null ? role.code() : customName;
    }

    Grant within(UUID study, Set<Permission> allowed) {
        Set<Permission> both = permissions.stream().filter(allowed::contains).collect(Collectors.toSet());
        return new Grant(role, customName, both, study, siteId, expiresAt);
    }
}
