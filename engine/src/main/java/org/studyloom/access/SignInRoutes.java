package org.studyloom.access;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

/** The ways in that need no session. */
@RestController
@Anonymous
class SignInRoutes {
    private final Credentials credentials;
    private final Accounts accounts;
    private final Admissions admissions;
    private final FirstAdministrator firstAdministrator;
    private final PasswordLinks links;
    private final SignInPolicies policies;
    private final IdentityProviders providers;
    private final StaffMail mail;

    /** @param code from the authenticator app, or a recovery code */
    record SignIn(
            String username, String password, @Nullable String code) {}

    record Setup(String token, String username, String name, String password) {}

    /** @param provider the name of the identity provider, if there is one */
    record Options(@Nullable String provider, boolean resetByEmail, int minPasswordLength) {}

    /** @param username or the account's email address */
    record ResetRequest(String username) {}

    record Link(String token) {}

    record LinkHolder(String username) {}

    record NewPassword(String token, String newPassword) {}

    SignInRoutes(
            Credentials credentials,
            Accounts accounts,
            Admissions admissions,
            FirstAdministrator firstAdministrator,
            PasswordLinks links,
            SignInPolicies policies,
            IdentityProviders providers,
            StaffMail mail) {
        this.credentials = credentials;
        this.accounts = accounts;
        this.admissions = admissions;
        this.firstAdministrator = firstAdministrator;
        this.links = links;
        this.policies = policies;
        this.providers = providers;
        this.mail = mail;
    }

    @GetMapping("/api/sign-in/options")
    Options options() {
        return new Options(
                providers.find().map(IdentityProvider::name).orElse(null),
                mail.isSetUp(),
                policies.current().minPasswordLength());
    }

    /** Where the password is right and a code is missing or wrong, the 401 names the field {@code code}. */
    @PostMapping("/api/sign-in")
    Admissions.Me signIn(@RequestBody SignIn form, HttpServletRequest request) {
        String username = Refusal.required("username", form.username());
        String password = Refusal.required("password", form.password());
        return switch (credentials.verify(
                username, password, form.code(), Credentials.Occasion.SIGN_IN, request.getRemoteAddr())) {
            case RIGHT -> admissions.admit(accounts.find(username).orElseThrow().id(), request);
            case WRONG_PASSWORD -> throw Refusal.of(HttpStatus.UNAUTHORIZED, "The username or password is wrong.");
            case CODE_NEEDED -> throw aboutCode("Enter the code from your authenticator app.");
            case WRONG_CODE -> throw aboutCode(Credentials.WRONG_CODE);
        };
    }

    @PostMapping("/api/setup")
    Admissions.Me setUp(@RequestBody Setup form, HttpServletRequest request) {
        String token = Refusal.required("token", form.token());
        String password = Refusal.required("password", form.password());
        return admissions.admit(
                firstAdministrator
                        .claim(token, form.username(), form.name(), password)
                        .id(),
                request);
    }

    @PostMapping("/api/sign-in/reset-requests")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void requestReset(@RequestBody ResetRequest form, HttpServletRequest request) {
        links.request(Refusal.required("username", form.username()), request.getRemoteAddr());
    }

    /** A POST, to keep the token out of logs. It changes nothing. */
    @PostMapping("/api/sign-in/link")
    LinkHolder readLink(@RequestBody Link form) {
        return new LinkHolder(
                links.holderOf(Refusal.required("token", form.token())).username());
    }

    @PostMapping("/api/sign-in/password")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void choosePassword(@RequestBody NewPassword form) {
        links.use(Refusal.required("token", form.token()), Refusal.required("new_password", form.newPassword()));
    }

    private static Refusal aboutCode(String message) {
        return new Refusal(HttpStatus.UNAUTHORIZED, message, List.of(Finding.atPath("code", message)));
    }
}
