package org.studyloom.access;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;

/** What people do to their own account. These stay open while a duty holds back their roles. */
@RestController
@SignedIn
class OwnAccountRoutes {
    private final AccountRows rows;
    private final Admissions admissions;
    private final Credentials credentials;
    private final OwnPasswords passwords;
    private final SecondFactors secondFactors;
    private final SignedInSessions sessions;
    private final Trail trail;
    private final Transactions transactions;

    record PasswordChange(String currentPassword, String newPassword) {}

    record OwnPassword(String password) {}

    /** @param uri for a QR code */
    record AppSecret(String secret, String uri) {}

    record AppCode(String code) {}

    record RecoveryCodes(List<String> codes) {}

    record AppRemoval(String password, String code) {}

    OwnAccountRoutes(
            AccountRows rows,
            Admissions admissions,
            Credentials credentials,
            OwnPasswords passwords,
            SecondFactors secondFactors,
            SignedInSessions sessions,
            Trail trail,
            Transactions transactions) {
        this.rows = rows;
        this.admissions = admissions;
        this.credentials = credentials;
        this.passwords = passwords;
        this.secondFactors = secondFactors;
        this.sessions = sessions;
        this.trail = trail;
        this.transactions = transactions;
    }

    @SignedIn(orApiKey = true)
    @GetMapping("/api/me")
    Admissions.Me me() {
        return admissions.describe(Actor.current().id());
    }

    @PostMapping("/api/sign-out")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void signOut(@RequestParam(defaultValue = "false") boolean idle, HttpServletRequest request) {
        sessions.end(request);
        transactions.run(() -> trail.record(
                Accounts.entry("sign_in.ended", idle ? "Sign-out for being idle of " : "Sign-out by ", caller())));
    }

    @PutMapping("/api/me/password")
    Admissions.Me changePassword(@RequestBody PasswordChange form, HttpServletRequest request) {
        String next = Refusal.required("new_password", form.newPassword());
        Account account = withPassword();
        credentials.requireOwnPassword("current_password", form.currentPassword(), account, request.getRemoteAddr());
        passwords.replace(account, next, "password");
        sessions.begin(request, account.id());
        return me();
    }

    @PostMapping("/api/me/second-factor")
    AppSecret beginSecondFactor(@RequestBody OwnPassword form, HttpServletRequest request) {
        Account account = withPassword();
        credentials.requireOwnPassword("password", form.password(), account, request.getRemoteAddr());
        String secret = secondFactors.begin(account);
        return new AppSecret(secret, Totp.uri(secret, account.username()));
    }

    /** Ends the account's other sessions, which never gave a code. */
    @PutMapping("/api/me/second-factor")
    RecoveryCodes confirmSecondFactor(@RequestBody AppCode form, HttpServletRequest request) {
        Account account = withPassword();
        List<String> codes = secondFactors.confirm(account, Refusal.required("code", form.code()));
        sessions.endAll(account.id());
        sessions.begin(request, account.id());
        return new RecoveryCodes(codes);
    }

    @PostMapping("/api/me/second-factor/removal")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void removeSecondFactor(@RequestBody AppRemoval form, HttpServletRequest request) {
        Account account = withPassword();
        if (!rows.get(account.id()).secondFactor()) {
            throw Refusal.conflict("You have no authenticator app.");
        }
        Credentials.Outcome outcome = credentials.verify(
                account.username(),
                Refusal.required("password", form.password()),
                form.code(),
                Credentials.Occasion.REAUTHENTICATION,
                request.getRemoteAddr());
        if (outcome != Credentials.Outcome.RIGHT) {
            throw outcome == Credentials.Outcome.WRONG_PASSWORD
                    ? Refusal.invalid("password", "This is not your current password.")
                    : Refusal.invalid("code", Credentials.WRONG_CODE);
        }
        secondFactors.remove(account);
    }

    private Account caller() {
        return rows.get(Actor.current().id()).value();
    }

    private Account withPassword() {
        StoredAccount stored = rows.get(Actor.current().id());
        if (stored.singleSignOn()) {
            throw Refusal.conflict("You use single sign-on. Change how you sign in at your identity provider.");
        }
        return stored.value();
    }
}
