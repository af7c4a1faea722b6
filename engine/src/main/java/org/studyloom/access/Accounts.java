package org.studyloom.access;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Refusal;

/** Staff accounts and their roles, as other capabilities need them. Callers check permissions. */
@Service
public class Accounts {
    static final int MAX_NAME_LENGTH = 100;

    private static final Pattern USERNAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._+@'-]*");
    private static final int MAX_EMAIL_LENGTH = 254;

    private final AccountRows rows;
    private final Grants grants;
    private final Passwords passwords;
    private final Trail trail;

    Accounts(AccountRows rows, Grants grants, Passwords passwords, Trail trail) {
        this.rows = rows;
        this.grants = grants;
        this.passwords = passwords;
        this.trail = trail;
    }

    /** Creates an account that can sign in with this password and has no role yet. */
    @Transactional
    public Account create(@Nullable String username, @Nullable String name, String password) {
        Account account = add(username, name, null, false);
        rows.setPassword(account.id(), passwords.hashChosen("password", password, account, List.of()), false);
        return account;
    }

    /**
     * Grants a built-in role with no end. Granting one that is already held changes nothing.
     *
     * @param studyId null for the platform administrator, and only then
     * @param siteId null for the whole study
     */
    @Transactional
    public void grant(UUID accountId, Role role, @Nullable UUID studyId, @Nullable UUID siteId) {
        grants.add(accountId, new Grants.Terms(role, null, studyId, siteId, null));
    }

    public Account get(UUID id) {
        return rows.get(id).value();
    }

    Optional<Account> find(String username) {
        return rows.byUsername(normalised(username)).map(StoredAccount::value);
    }

    /** The active accounts that take the role's tasks at a site. With no site, those that do for the whole study. */
    public List<Account> holding(Role role, UUID studyId, @Nullable UUID siteId) {
        return rows.among(
                grants.holders(studyId, grant -> grant.reaches(siteId) && grant.role() == role && grant.actsAsRole()));
    }

    /** An account with no way to sign in yet, unless it is by single sign-on. */
    @Transactional
    Account add(@Nullable String username, @Nullable String name, @Nullable String email, boolean singleSignOn) {
        String login = normalised(Refusal.requiredText("username", username, MAX_NAME_LENGTH));
        if (!USERNAME.matcher(login).matches()) {
            throw Refusal.invalid("username", "Use an email address, or letters, digits, dots and dashes.");
        }
        String shown = Refusal.requiredText("name", name, MAX_NAME_LENGTH);
        Account account = new Account(UUID.randomUUID(), login, shown, email(email, singleSignOn), true);
        if (!rows.add(account, singleSignOn)) {
            throw find(login).isPresent()
                    ? Refusal.invalid("username", "There is already an account named \"" + login + "\".")
                    : emailTaken();
        }
        trail.record(entry("account.created", "Account created for ", account)
                .detail("username", login)
                .detail("email", account.email())
                .detail("single_sign_on", singleSignOn));
        return account;
    }

    static String normalised(String username) {
        return Normalizer.normalize(username.replace("\0", "").strip(), Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT);
    }

    /** Null for a blank one, which single sign-on cannot do with. */
    static @Nullable String email(@Nullable String typed, boolean singleSignOn) {
        if (typed == null || typed.isBlank()) {
            if (singleSignOn) {
                throw Refusal.invalid("email", "Give the email address that the identity provider knows them by.");
            }
            return null;
        }
        String email = normalised(Refusal.requiredText("email", typed, MAX_EMAIL_LENGTH));
        if (!StaffMail.isAddress(email)) {
            throw Refusal.invalid("email", "Give one email address, such as name@example.org.");
        }
        return email;
    }

    static Refusal emailTaken() {
        return Refusal.invalid("email", "Another account has this email address.");
    }

    static AuditEntry entry(String action, String summaryBeforeName, Account account) {
        return AuditEntry.of(action, summaryBeforeName + account.name()).subject("account", account.id());
    }
}
