package org.studyloom.access;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;

/**
 * Answers what the current caller may do. Grants are read afresh each time, so a revoked role stops working at once.
 * Only staff hold permissions: participants, jobs and anonymous callers hold none.
 */
@Service
public class Access {
    private final Grants grants;
    private final InstrumentLimits limits;

    Access(Grants grants, InstrumentLimits limits) {
        this.grants = grants;
        this.limits = limits;
    }

    /**
     * Refuses with 403 unless the caller holds the permission at the site.
     *
     * @param siteId null asks for the whole study, which a grant for some of its sites does not satisfy
     */
    public void require(Permission permission, UUID studyId, @Nullable UUID siteId) {
        Scope scope = scope(permission, studyId);
        if (scope.isEmpty()) {
            throw refusal(permission, "");
        }
        if (!scope.includes(siteId)) {
            throw refusal(permission, siteId == null ? " for the whole study" : " at this site");
        }
    }

    public boolean allows(Permission permission, UUID studyId, @Nullable UUID siteId) {
        return scope(permission, studyId).includes(siteId);
    }

    /** The sites of a study at which the caller holds the permission. Every list and search is filtered by it. */
    public Scope scope(Permission permission, UUID studyId) {
        return rights().scope(permission, studyId);
    }

    /**
     * The instruments whose data the caller may export, when asked with {@link Permission#EXPORT}, and otherwise those
     * that they may view. It narrows {@link #scope} and does not replace it. Participants and jobs have no such limits.
     */
    public InstrumentScope instruments(Permission permission, UUID studyId) {
        Actor actor = Actor.current();
        return actor.kind() == Actor.Kind.STAFF
                ? limits.scope(actor.id(), studyId, permission == Permission.EXPORT)
                : InstrumentScope.ALL;
    }

    /** The caller's roles at a site, those for the whole study included. With no site, only the latter. */
    public Set<Role> roles(UUID studyId, @Nullable UUID siteId) {
        return rights().roles(studyId, siteId);
    }

    /** The names of the roles that someone holds at a site, or with no site anywhere in the study, for the trail. */
    public List<String> roleNames(Actor actor, @Nullable UUID studyId, @Nullable UUID siteId) {
        Rights rights = actor.kind() == Actor.Kind.STAFF ? grants.rightsOf(actor.id()) : Rights.NONE;
        return rights.grants().stream()
                .filter(grant -> studyId == null ? grant.studyId() == null : grant.isIn(studyId))
                .filter(grant -> siteId == null || grant.reaches(siteId))
                .map(Grant::name)
                .distinct()
                .sorted()
                .toList();
    }

    /** The sites of a study at which the caller holds the role. */
    public Scope scopeOf(Role role, UUID studyId) {
        List<Grant> held = rights().grants().stream()
                .filter(grant -> grant.role() == role && grant.actsAsRole() && grant.isIn(studyId))
                .toList();
        return new Scope(
                studyId,
                held.stream().anyMatch(grant -> grant.siteId() == null),
                held.stream().map(Grant::siteId).filter(Objects::nonNull).collect(Collectors.toSet()));
    }

    /** A custom role counts as the one that it is based on. */
    public List<Role> rolesAtAnySite(UUID studyId) {
        return rights().grants().stream()
                .filter(grant -> grant.isIn(studyId))
                .map(Grant::role)
                .distinct()
                .sorted()
                .toList();
    }

    /** Whether the caller is a platform administrator, to whom every study is listed. */
    public boolean administers() {
        return rights().anywhere(Permission.ADMINISTER);
    }

    /** The studies in which the caller has been granted a role. */
    public Set<UUID> studies() {
        return rights().grants().stream()
                .map(Grant::studyId)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }

    /** The caller's scope in a study for each permission that they hold there, so that screens offer only those. */
    public Map<Permission, Scope> scopes(UUID studyId) {
        Rights rights = rights();
        Map<Permission, Scope> scopes = new TreeMap<>();
        for (Permission permission : Permission.values()) {
            scopes.put(permission, rights.scope(permission, studyId));
        }
        scopes.values().removeIf(Scope::isEmpty);
        return scopes;
    }

    Rights rights() {
        Actor actor = Actor.current();
        return actor.kind() == Actor.Kind.STAFF ? Clearance.current().narrow(grants.rightsOf(actor.id())) : Rights.NONE;
    }

    static Refusal refusal(Permission permission, String where) {
        Clearance clearance = Clearance.current();
        if (clearance.duty() != null) {
            return clearance.refusal();
        }
        String lacking = clearance.key() == null ? "Your role does not let you " : "This API key may not ";
        return Refusal.forbidden(lacking + permission.phrase() + where + ".");
    }
}
