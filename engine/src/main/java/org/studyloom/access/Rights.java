package org.studyloom.access;

import java.time.Instant;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What one caller's grants add up to. */
record Rights(List<Grant> grants) {

    static final Rights NONE = new Rights(List.of());

    boolean anywhere(Permission permission) {
        return grants.stream().anyMatch(grant -> grant.gives(permission));
    }

    Scope scope(Permission permission, UUID studyId) {
        Set<UUID> sites = new HashSet<>();
        for (Grant grant : grants) {
            if (grant.isIn(studyId) && grant.gives(permission)) {
                UUID site = grant.siteId();
                if (site == null || permission.reach() == Permission.Reach.FROM_ANY_SITE) {
                    return new Scope(studyId, true, Set.of());
                }
                sites.add(site);
            }
        }
        return new Scope(studyId, false, sites);
    }

    /** Whether the permission is held at the site until then. A null end stands for ever. */
    boolean lastsUntil(Permission permission, UUID studyId, @Nullable UUID siteId, @Nullable Instant end) {
        return grants.stream()
                .filter(grant -> grant.isIn(studyId) && grant.reaches(siteId) && grant.gives(permission))
                .anyMatch(grant -> grant.expiresAt() == null || (end != null && !end.isAfter(grant.expiresAt())));
    }

    /** What is left for an API key. */
    Rights within(UUID studyId, Set<Permission> permissions) {
        return new Rights(grants.stream()
                .filter(grant -> grant.isIn(studyId))
                .map(grant -> grant.within(studyId, permissions))
                .toList());
    }

    Set<Role> roles(UUID studyId, @Nullable UUID siteId) {
        Set<Role> roles = EnumSet.noneOf(Role.class);
        for (Grant grant : grants) {
            if (grant.isIn(studyId) && grant.reaches(siteId) && grant.actsAsRole()) {
                roles.add(grant.role());
            }
        }
        return roles;
    }
}
