package org.studyloom.access;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;

@RestController
@Requires(Permission.GRANT_ROLES)
class GrantRoutes {
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private final Access access;
    private final Accounts accounts;
    private final Grants grants;
    private final CustomRoles customRoles;
    private final Transactions transactions;
    private final Clock clock;

    /**
     * Names a built-in role or a custom one. With no sites, it is granted for the whole study.
     *
     * @param expiresAt the first instant at which it no longer counts
     */
    record NewGrant(
            String username,
            @Nullable Role role,
            @Nullable UUID customRoleId,
            @Nullable List<UUID> siteIds,
            @Nullable Instant expiresAt) {}

    GrantRoutes(
            Access access,
            Accounts accounts,
            Grants grants,
            CustomRoles customRoles,
            Transactions transactions,
            Clock clock) {
        this.access = access;
        this.accounts = accounts;
        this.grants = grants;
        this.customRoles = customRoles;
        this.transactions = transactions;
        this.clock = clock;
    }

    @GetMapping("/api/studies/{studyId}/grants")
    Page<Grants.Held> list(@PathVariable UUID studyId, @ParameterObject PageRequest page) {
        Scope scope = access.scope(Permission.GRANT_ROLES, studyId);
        return page.slice(grants.inStudy(studyId).stream()
                .filter(held -> scope.includes(held.siteId()))
                .toList());
    }

    /** Granting a role that is already held moves its end. */
    @PostMapping("/api/studies/{studyId}/grants")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void grant(@PathVariable UUID studyId, @RequestBody NewGrant form) {
        UUID customRoleId = form.customRoleId();
        if (customRoleId != null && form.role() != null) {
            throw Refusal.invalid("role", "Give role or custom_role_id, not both.");
        }
        Role role = customRoleId == null
                ? Refusal.required("role", form.role())
                : customRoles.get(studyId, customRoleId).basedOn();
        String username = Refusal.required("username", form.username());
        Account account = accounts.find(username)
                .orElseThrow(() -> Refusal.invalid(
                        "username", "There is no account named \"" + username + "\". An administrator can create it."));
        Instant end = form.expiresAt();
        Instant now = clock.instant();
        if (end != null && (!end.isAfter(now) || end.isAfter(now.plus(LONGEST)))) {
            throw Refusal.invalid("expires_at", "Give a date in the next hundred years, or none.");
        }
        List<UUID> sites = Objects.requireNonNullElse(form.siteIds(), List.of());
        transactions.run(() -> {
            if (sites.isEmpty()) {
                add(account, studyId, new Grants.Terms(role, customRoleId, studyId, null, end));
            }
            sites.forEach(site -> add(
                    account,
                    studyId,
                    new Grants.Terms(role, customRoleId, studyId, Refusal.required("site_ids", site), end)));
        });
    }

    @DeleteMapping("/api/studies/{studyId}/grants/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revoke(@PathVariable UUID studyId, @PathVariable UUID id) {
        grants.remove(grants.find(id)
                .filter(found -> studyId.equals(found.studyId()))
                .filter(found -> access.allows(Permission.GRANT_ROLES, studyId, found.siteId()))
                .orElseThrow(() -> Refusal.notFound("grant")));
    }

    private void add(Account account, UUID studyId, Grants.Terms terms) {
        access.require(Permission.GRANT_ROLES, studyId, terms.siteId());
        if (account.id().equals(Actor.current().id())
                && !access.rights().lastsUntil(Permission.GRANT_ROLES, studyId, terms.siteId(), terms.expiresAt())) {
            throw Refusal.invalid("expires_at", "You cannot give yourself a role that outlasts your own.");
        }
        grants.add(account.id(), terms);
    }
}
