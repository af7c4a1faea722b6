package org.studyloom.access;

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
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;

@RestController
@Requires(Permission.GRANT_ROLES)
class GrantRoutes {
    private final Access access;
    private final Accounts accounts;
    private final Grants grants;
    private final Transactions transactions;

    /** With no sites, the role is granted for the whole study. */
    record NewGrant(String username, Role role, @Nullable List<UUID> siteIds) {}

    GrantRoutes(Access access, Accounts accounts, Grants grants, Transactions transactions) {
        this.access = access;
        this.accounts = accounts;
        this.grants = grants;
        this.transactions = transactions;
    }

    @GetMapping("/api/studies/{studyId}/grants")
    Page<Grants.Held> list(@PathVariable UUID studyId, @ParameterObject PageRequest page) {
        Scope scope = access.scope(Permission.GRANT_ROLES, studyId);
        return page.slice(grants.inStudy(studyId).stream()
                .filter(held -> scope.includes(held.siteId()))
                .toList());
    }

    @PostMapping("/api/studies/{studyId}/grants")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void grant(@PathVariable UUID studyId, @RequestBody NewGrant form) {
        Role role = Refusal.required("role", form.role());
        String username = Refusal.required("username", form.username());
        Account account = accounts.find(username)
                .orElseThrow(() -> Refusal.invalid(
                        "username", "There is no account named \"" + username + "\". An administrator can create it."));
        List<UUID> sites = Objects.requireNonNullElse(form.siteIds(), List.of());
        transactions.run(() -> {
            if (sites.isEmpty()) {
                grantAt(account, role, studyId, null);
            }
            sites.forEach(site -> grantAt(account, role, studyId, Refusal.required("site_ids", site)));
        });
    }

    @DeleteMapping("/api/studies/{studyId}/grants/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revoke(@PathVariable UUID studyId, @PathVariable UUID id) {
        Grants.Held held = grants.find(id)
                .filter(found -> studyId.equals(found.studyId()))
                .filter(found -> access.allows(Permission.GRANT_ROLES, studyId, found.siteId()))
                .orElseThrow(() -> Refusal.notFound("grant"));
        accounts.revoke(held);
    }

    private void grantAt(Account account, Role role, UUID studyId, @Nullable UUID siteId) {
        access.require(Permission.GRANT_ROLES, studyId, siteId);
        accounts.grant(account.id(), role, studyId, siteId);
    }
}
