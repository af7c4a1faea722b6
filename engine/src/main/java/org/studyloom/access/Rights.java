package org.studyloom.access;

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

    Set<Role> roles(UUID studyId, @Nullable UUID siteId) {
        Set<Role> roles = EnumSet.noneOf(Role.class);
        for (Grant grant : grants) {
            if (grant.isIn(studyId) && (grant.siteId() == null || grant.siteId().equals(siteId))) {
                roles.add(grant.role());
            }
        }
        return roles;
    }
}
