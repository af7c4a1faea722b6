package org.studyloom.access;

import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;

@RestController
@Requires(Permission.ADMINISTER)
class AccountRoutes {
    private final Accounts accounts;
    private final StoredAccounts stored;
    private final Grants grants;
    private final Throttle throttle;
    private final Transactions transactions;

    record Listed(
            UUID id, String username, String name, boolean active, boolean administrator, boolean mustChangePassword) {}

    record NewAccount(String username, String name) {}

    record Revision(String name, Boolean active, Boolean administrator) {}

    /** The only time that the password is shown. */
    record Issued(UUID id, String username, String temporaryPassword) {}

    AccountRoutes(
            Accounts accounts, StoredAccounts stored, Grants grants, Throttle throttle, Transactions transactions) {
        this.accounts = accounts;
        this.stored = stored;
        this.grants = grants;
        this.throttle = throttle;
        this.transactions = transactions;
    }

    @GetMapping("/api/accounts")
    Page<Listed> list(@RequestParam(required = false) @Nullable String q, @ParameterObject PageRequest page) {
        String wanted = Accounts.normalised(q == null ? "" : q);
        Set<UUID> administrators =
                grants.administrators().stream().map(Grants.Held::accountId).collect(Collectors.toSet());
        return page.slice(stored.findAllByOrderByName().stream()
                .map(StoredAccount::value)
                .filter(account -> Accounts.normalised(account.username() + " " + account.name())
                        .contains(wanted))
                .map(account -> new Listed(
                        account.id(),
                        account.username(),
                        account.name(),
                        account.active(),
                        administrators.contains(account.id()),
                        account.mustChangePassword()))
                .toList());
    }

    @PostMapping("/api/accounts")
    @ResponseStatus(HttpStatus.CREATED)
    Issued create(@RequestBody NewAccount form) {
        String password = Passwords.temporary();
        Account account = accounts.add(form.username(), form.name(), password, true);
        return new Issued(account.id(), account.username(), password);
    }

    @PutMapping("/api/accounts/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revise(@PathVariable UUID id, @RequestBody Revision form) {
        boolean active = Refusal.required("active", form.active());
        boolean administrator = Refusal.required("administrator", form.administrator());
        if (id.equals(Actor.current().id()) && !(active && administrator)) {
            throw Refusal.conflict("You cannot remove your own access. Ask another administrator.");
        }
        transactions.run(() -> {
            accounts.revise(id, form.name(), active);
            if (administrator) {
                accounts.grant(id, Role.PLATFORM_ADMIN, null, null);
            } else {
                grants.administrators().stream()
                        .filter(held -> held.accountId().equals(id))
                        .forEach(accounts::revoke);
            }
        });
    }

    @PostMapping("/api/accounts/{id}/password-reset")
    Issued resetPassword(@PathVariable UUID id) {
        if (id.equals(Actor.current().id())) {
            throw Refusal.conflict("Change your own password from the menu under your name.");
        }
        String password = Passwords.temporary();
        accounts.replacePassword(id, password, true);
        String username = accounts.get(id).username();
        throttle.forgive(username);
        return new Issued(id, username, password);
    }
}
