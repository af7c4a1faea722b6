package org.studyloom.access;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;

/** Has the caller prove again who they are, for an act that a session alone must not be enough for. */
@Service
public class Reauthentication {
    private static final String FIELD = "credentials";

    private final Credentials credentials;
    private final AccountRows accounts;
    private final AccountTokens tokens;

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

    Reauthentication(Credentials credentials, AccountRows accounts, AccountTokens tokens) {
        this.credentials = credentials;
        this.accounts = accounts;
        this.tokens = tokens;
    }

    /**
     * Refuses wrong credentials at the field {@code credentials}, an API key with 403 and a locked account with 429.
     * Call it outside any transaction, so that a failure stays counted and audited.
     */
    public Confirmed confirm(@Nullable Proof proof, HttpServletRequest request) {
        Clearance clearance = Clearance.current();
        if (Actor.current().kind() != Actor.Kind.STAFF || clearance.key() != null) {
            throw Refusal.forbidden("Only a person who is signed in can do this. An API key cannot.");
        }
        if (clearance.duty() != null) {
            throw clearance.refusal();
        }
        StoredAccount stored = accounts.get(Actor.current().id());
        if (stored.assistedBy() != null) {
            throw Refusal.forbidden("An administrator reset your account. Before you can sign, another administrator "
                    + "or a study's administrator must confirm that you hold it.");
        }
        Proof given = proof == null ? new Proof(null, null, null, null) : proof;
        String address = request.getRemoteAddr();
        return new Confirmed(
                stored.value(),
                stored.singleSignOn() ? byTicket(stored.value(), given, address) : byPassword(stored, given, address));
    }

    private Method byTicket(Account account, Proof proof, String address) {
        String ticket = proof.ticket();
        if (ticket == null || ticket.isEmpty()) {
            throw Refusal.invalid(FIELD, "Confirm who you are with your identity provider.");
        }
        credentials.requireUnlocked(account, address);
        if (!tokens.spend(ticket, AccountTokens.Purpose.CONFIRMATION).equals(Optional.of(account.id()))) {
            credentials.fail(account, Credentials.Occasion.REAUTHENTICATION, "ticket", address);
            throw Refusal.invalid(FIELD, "This confirmation has been used or is too old. Confirm who you are again.");
        }
        return Method.SINGLE_SIGN_ON;
    }

    private Method byPassword(StoredAccount stored, Proof proof, String address) {
        String username = proof.username();
        String password = proof.password();
        if (username == null || username.isBlank() || password == null || password.isEmpty()) {
            throw Refusal.invalid(FIELD, "Enter your username and password.");
        }
        Refusal wrong = Refusal.invalid(FIELD, "The username or password is wrong.");
        if (!Accounts.normalised(username).equals(stored.username())) {
            credentials.fail(stored.value(), Credentials.Occasion.REAUTHENTICATION, "another_username", address);
            throw wrong;
        }
        return switch (credentials.verify(
                username, password, proof.code(), Credentials.Occasion.REAUTHENTICATION, address)) {
            case RIGHT -> stored.secondFactor() ? Method.PASSWORD_AND_CODE : Method.PASSWORD;
            case WRONG_PASSWORD -> throw wrong;
            case CODE_NEEDED -> throw Refusal.invalid(FIELD, "Enter the code from your authenticator app.");
            case WRONG_CODE -> throw Refusal.invalid(FIELD, Credentials.WRONG_CODE);
        };
    }
}
