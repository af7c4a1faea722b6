package org.studyloom.access;

import java.time.Instant;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;

@RestController
@RequestMapping("/api/accounts")
@Requires(Permission.ADMINISTER)
class AccountRoutes {
    private final Accounts accounts;
    private final AccountChanges changes;
    private final AccountRows rows;
    private final PasswordLinks links;
    private final Throttle throttle;
    private final Transactions transactions;

    /** @param invited it has no password yet, and waits for its holder to choose one */
    record Listed(
            UUID id,
            String username,
            String name,
            @Nullable String email,
            boolean active,
            boolean administrator,
            boolean mustChangePassword,
            boolean invited,
            boolean singleSignOn,
            boolean secondFactor,
            boolean locked,
            boolean holderUnconfirmed,
            @Nullable Instant lastSignInAt) {}

    /** With an email address its holder is invited, and without one it gets a temporary password. */
    record NewAccount(
            String username,
            String name,
            @Nullable String email,
            @Nullable Boolean singleSignOn) {}

    /**
     * @param temporaryPassword shown only this once
     * @param notEmailed why the invitation was not sent
     */
    record Issued(
            UUID id,
            String username,
            @Nullable String temporaryPassword,
            @Nullable String notEmailed) {}

    /** @param reason how the holder was recognised */
    record HolderCheck(String reason) {}

    AccountRoutes(
            Accounts accounts,
            AccountChanges changes,
            AccountRows rows,
            PasswordLinks links,
            Throttle throttle,
            Transactions transactions) {
        this.accounts = accounts;
        this.changes = changes;
        this.rows = rows;
        this.links = links;
        this.throttle = throttle;
        this.transactions = transactions;
    }

    @GetMapping
    Page<Listed> list(@RequestParam(required = false) @Nullable String q, @ParameterObject PageRequest page) {
        String wanted = Accounts.normalised(q == null ? "" : q);
        Predicate<String> locked = throttle.locked();
        return page.slice(rows.all().stream()
                        .filter(stored -> Accounts.normalised(String.join(
                                        " ",
                                        stored.username(),
                                        stored.value().name(),
                                        Objects.toString(stored.value().email(), "")))
                                .contains(wanted))
                        .toList())
                .map(stored -> new Listed(
                        stored.id(),
                        stored.username(),
                        stored.value().name(),
                        stored.value().email(),
                        stored.value().active(),
                        stored.administrator(),
                        stored.temporaryPassword(),
                        stored.passwordHash() == null && !stored.singleSignOn(),
                        stored.singleSignOn(),
                        stored.secondFactor(),
                        locked.test(stored.username()),
                        stored.assistedBy() != null,
                        stored.lastSignInAt()));
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    Issued create(@RequestBody NewAccount form) {
        boolean singleSignOn = Boolean.TRUE.equals(form.singleSignOn());
        Issued issued = transactions.retrying(() -> {
            Account account = accounts.add(form.username(), form.name(), form.email(), singleSignOn);
            String password = account.email() == null ? changes.issueTemporaryPassword(account.id()) : null;
            return new Issued(account.id(), account.username(), password, null);
        });
        return issued.temporaryPassword() != null
                ? issued
                : new Issued(
                        issued.id(),
                        issued.username(),
                        null,
                        links.email(issued.id()).orElse(null));
    }

    @PutMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revise(@PathVariable UUID id, @RequestBody AccountChanges.Revision form) {
        changes.revise(id, form);
    }

    /** Emails the invitation again, or a reset link if the account has a password. */
    @PostMapping("/{id}/link")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void emailLink(@PathVariable UUID id) {
        links.email(id).ifPresent(cause -> {
            throw Refusal.conflict(cause);
        });
    }

    @PostMapping("/{id}/password-reset")
    Issued resetPassword(@PathVariable UUID id) {
        return new Issued(id, rows.get(id).username(), changes.issueTemporaryPassword(id), null);
    }

    @DeleteMapping("/{id}/second-factor")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void resetSecondFactor(@PathVariable UUID id) {
        changes.resetSecondFactor(id);
    }

    @PostMapping("/{id}/unlock")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void unlock(@PathVariable UUID id) {
        changes.unlock(id);
    }

    @PostMapping("/{id}/holder-check")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void confirmHolder(@PathVariable UUID id, @RequestBody HolderCheck form) {
        changes.confirmHolder(id, form.reason());
    }
}
