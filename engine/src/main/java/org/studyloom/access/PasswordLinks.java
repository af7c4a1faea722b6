package org.studyloom.access;

import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Settings;
import org.studyloom.platform.Transactions;

/** Invitations and resets by email, with which people choose a password that no administrator ever sees. */
@Service
class PasswordLinks {
    private static final Duration INVITATION_LIFE = Duration.ofDays(7);
    private static final Duration RESET_LIFE = Duration.ofHours(1);
    /** Keeps a stranger from flooding a mailbox, or from replacing a link before it can be used. */
    private static final Duration BETWEEN_REQUESTS = Duration.ofMinutes(5);

    private final AccountRows rows;
    private final AccountTokens tokens;
    private final OwnPasswords passwords;
    private final StaffMail mail;
    private final Throttle throttle;
    private final Settings settings;
    private final Trail trail;
    private final Transactions transactions;

    private record Letter(String to, String subject, String text) {}

    PasswordLinks(
            AccountRows rows,
            AccountTokens tokens,
            OwnPasswords passwords,
            StaffMail mail,
            Throttle throttle,
            Settings settings,
            Trail trail,
            Transactions transactions) {
        this.rows = rows;
        this.tokens = tokens;
        this.passwords = passwords;
        this.mail = mail;
        this.throttle = throttle;
        this.settings = settings;
        this.trail = trail;
        this.transactions = transactions;
    }

    /** For an administrator. Gives the cause if the email was not sent. */
    Optional<String> email(UUID accountId) {
        return send(transactions.retrying(() -> write(rows.lock(accountId))));
    }

    /** For anyone. Neither the answer nor a wait for the mail server tells whether there is such an account. */
    void request(String usernameOrEmail, String address) {
        String typed = Accounts.normalised(usernameOrEmail);
        Optional<Letter> letter = transactions.retrying(() -> rows.byUsername(typed)
                .or(() -> rows.byEmail(typed))
                .map(found -> rows.lock(found.id()))
                .filter(stored -> stored.value().active() && stored.value().email() != null)
                .filter(stored -> stored.passwordHash() != null)
                .filter(stored -> !tokens.issuedWithin(stored.id(), AccountTokens.Purpose.PASSWORD, BETWEEN_REQUESTS))
                .map(stored -> {
                    trail.record(Accounts.entry("account.reset_requested", "Password reset asked for ", stored.value())
                            .detail("address", address));
                    return write(stored);
                }));
        letter.ifPresent(written -> new Thread(() -> send(written), "staff-mail").start());
    }

    Account holderOf(String token) {
        return rows.get(tokens.peek(token, AccountTokens.Purpose.PASSWORD).orElseThrow(PasswordLinks::gone))
                .value();
    }

    /** A refused password rolls back, so the link can be tried again. It signs nobody in: a second factor still holds. */
    @Transactional
    void use(String token, String password) {
        StoredAccount stored =
                rows.lock(tokens.spend(token, AccountTokens.Purpose.PASSWORD).orElseThrow(PasswordLinks::gone));
        passwords.replace(stored.value(), password, "link");
        if (!stored.secondFactor()) {
            throttle.forgive(stored.username());
        }
    }

    private Letter write(StoredAccount stored) {
        Account account = stored.value();
        String to = account.email();
        if (to == null || !account.active()) {
            throw Refusal.conflict(to == null ? "This account has no email address." : "This account is deactivated.");
        }
        boolean invitation = stored.passwordHash() == null;
        trail.record(
                invitation
                        ? Accounts.entry("account.invited", "Invitation made for ", account)
                        : Accounts.entry("account.reset_link_made", "Reset link made for ", account));
        String hello = "Hello " + account.name() + ",\n\n";
        if (stored.singleSignOn()) {
            return new Letter(
                    to,
                    "Your Studyloom account",
                    hello + "You have an account in Studyloom. Sign in through your organisation here:\n\n"
                            + settings.url("/") + "\n");
        }
        String link = settings.url("/choose-password#"
                + tokens.issue(stored.id(), AccountTokens.Purpose.PASSWORD, invitation ? INVITATION_LIFE : RESET_LIFE));
        String choose = "Your username is " + account.username() + ". Choose a password here:\n\n" + link + "\n\n";
        return invitation
                ? new Letter(
                        to,
                        "Your Studyloom account",
                        hello + "You have been invited to Studyloom. " + choose + "The link works once, for 7 days.\n")
                : new Letter(
                        to,
                        "Reset your Studyloom password",
                        hello + choose + "The link works once, for an hour. If you did not ask for it, "
                                + "tell your administrator. Your password stays as it is.\n");
    }

    private Optional<String> send(Letter letter) {
        return mail.send(letter.to(), letter.subject(), letter.text());
    }

    private static Refusal gone() {
        return Refusal.of(
                HttpStatus.GONE, "This link has been used, has been replaced or is too old. Ask for a new one.");
    }
}
