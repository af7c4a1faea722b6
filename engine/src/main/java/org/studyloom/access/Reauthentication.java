package org.studyloom.access;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;

/** Has the caller prove again who they are, for an act that a session alone must not be enough for. */
@Service
public class Reauthentication {
    private final Credentials credentials;
    private final Accounts accounts;

    /**
     * @param code from the authenticator app, where the account has one
     * @param ticket from a fresh round trip to the identity provider, in place of the rest
     */
    public record Proof(
            @Nullable String username,
            @Nullable String password,
            @Nullable String code,
            @Nullable String ticket) {
        @Override
        public String toString() {
            return "Proof";
        }
    }

    public enum Method {
        PASSWORD,
        PASSWORD_AND_CODE,
        SINGLE_SIGN_ON
    }

    public record Confirmed(Account account, Method method) {}

    Reauthentication(Credentials credentials, Accounts accounts) {
        this.credentials = credentials;
        this.accounts = accounts;
    }

    /** Refuses at the field {@code credentials}. Call it outside any transaction, so that a failure stays counted. */
    public Confirmed confirm(@Nullable Proof proof, HttpServletRequest request) {
        Account account = accounts.get(Actor.current().id());
        if (proof == null || proof.username() == null || proof.password() == null) {
            throw Refusal.invalid("credentials", "Enter your username and password.");
        }
        boolean own = Accounts.normalised(proof.username()).equals(account.username());
        return credentials
                .verify(account.username(), own ? proof.password() : "", request.getRemoteAddr())
                .map(verified -> new Confirmed(verified, Method.PASSWORD))
                .orElseThrow(() -> Refusal.invalid("credentials", "The username or password is wrong."));
    }
}
