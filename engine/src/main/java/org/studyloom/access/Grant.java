package org.studyloom.access;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A role held by an account.
 *
 * @param studyId null for the platform administrator, whose role spans all studies
 * @param siteId null for the whole study
 */
record Grant(Role role, @Nullable UUID studyId, @Nullable UUID siteId) {

    boolean isIn(UUID study) {
        return studyId == null || studyId.equals(study);
    }

    boolean gives(Permission permission) {
        return role.has(permission) && (siteId == null || permission.reach() != Permission.Reach.WHOLE_STUDY_ONLY);
    }
}
