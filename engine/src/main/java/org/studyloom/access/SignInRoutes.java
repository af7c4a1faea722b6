package org.studyloom.access;

import jakarta.servlet.http.HttpServletRequest;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;

@RestController
class SignInRoutes {
    private final Credentials credentials;
    private final Accounts accounts;
    private final Grants grants;
    private final FirstAdministrator firstAdministrator;
    private final SignedInSessions sessions;
    private final Trail trail;
    private final Transactions transactions;

    record SignIn(String username, String password) {}

    record Setup(String token, String username, String name, String password) {}

    record PasswordChange(String currentPassword, String newPassword) {}

    record Me(UUID id, String username, String name, boolean administrator, boolean mustChangePassword) {}

    SignInRoutes(
            Credentials credentials,
            Accounts accounts,
            Grants grants,
            FirstAdministrator firstAdministrator,
            SignedInSessions sessions,
            Trail trail,
            Transactions transactions) {
        this.credentials = credentials;
        this.accounts = accounts;
        this.grants = grants;
        this.firstAdministrator = firstAdministrator;
        this.sessions = sessions;
        this.trail = trail;
        this.transactions = transactions;
    }

    @Anonymous
    @PostMapping("/api/sign-in")
    Me signIn(@RequestBody SignIn form, HttpServletRequest request) {
        Account account = credentials
                .verify(
                        Refusal.required("username", form.username()),
                        Refusal.required("password", form.password()),
                        request.getRemoteAddr())
                .orElseThrow(() -> Refusal.of(HttpStatus.UNAUTHORIZED, "The username or password is wrong."));
        return admit(account, request);
    }

    @Anonymous
    @PostMapping("/api/setup")
    Me setUp(@RequestBody Setup form, HttpServletRequest request) {
        String token = Refusal.required("token", form.token());
        String password = Refusal.required("password", form.password());
        return admit(firstAdministrator.claim(token, form.username(), form.name(), password), request);
    }

    @SignedIn
    @PostMapping("/api/sign-out")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void signOut(HttpServletRequest request) {
        sessions.end(request);
        transactions.run(() -> trail.record(Accounts.entry("sign_in.ended", "Sign-out by ", caller())));
    }

    @SignedIn
    @GetMapping("/api/me")
    Me me() {
        return describe(caller());
    }

    @SignedIn
    @PutMapping("/api/me/password")
    Me changePassword(@RequestBody PasswordChange form, HttpServletRequest request) {
        String current = Refusal.required("current_password", form.currentPassword());
        String next = Refusal.required("new_password", form.newPassword());
        Account account = credentials
                .verify(caller().username(), current, request.getRemoteAddr())
                .orElseThrow(() -> Refusal.invalid("current_password", "This is not your current password."));
        if (next.equals(current)) {
            throw Refusal.invalid("new_password", "Choose a password that differs from the current one.");
        }
        accounts.replacePassword(account.id(), next, false);
        sessions.begin(request, account.id());
        return me();
    }

    private Me admit(Account account, HttpServletRequest request) {
        transactions.run(() -> trail.record(Accounts.entry("sign_in.succeeded", "Sign-in by ", account)
                .by(account.actor())
                .detail("address", request.getRemoteAddr())));
        sessions.begin(request, account.id());
        return describe(account);
    }

    private Account caller() {
        return accounts.get(Actor.current().id());
    }

    private Me describe(Account account) {
        boolean administrator = grants.rightsOf(account.id()).anywhere(Permission.ADMINISTER);
        return new Me(account.id(), account.username(), account.name(), administrator, account.mustChangePassword());
    }
}
