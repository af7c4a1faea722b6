package org.studyloom.access;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Refusal;

/** Staff accounts and their roles. Callers check permissions; every change is audited here. */
@Service
public class Accounts {
    private static final Pattern USERNAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._+@'-]*");
    private static final int MAX_NAME_LENGTH = 100;

    private final StoredAccounts stored;
    private final Grants grants;
    private final Passwords passwords;
    private final SignedInSessions sessions;
    private final Trail trail;

    Accounts(StoredAccounts stored, Grants grants, Passwords passwords, SignedInSessions sessions, Trail trail) {
        this.stored = stored;
        this.grants = grants;
        this.passwords = passwords;
        this.sessions = sessions;
        this.trail = trail;
    }

    /** Creates an account that can sign in with this password and has no role yet. */
    @Transactional
    public Account create(String username, String name, String password) {
        return add(username, name, password, false);
    }

    /**
     * Granting a role that is already held changes nothing.
     *
     * @param studyId null for the platform administrator, and only then
     * @param siteId null for the whole study
     */
    @Transactional
    public void grant(UUID accountId, Role role, @Nullable UUID studyId, @Nullable UUID siteId) {
        if ((role == Role.PLATFORM_ADMIN) != (studyId == null)) {
            throw Refusal.invalid("role", "Every role but the platform administrator's belongs to a study.");
        }
        if (siteId != null && (studyId == null || !grants.isSiteOf(studyId, siteId))) {
            throw Refusal.invalid("site_ids", "This study has no such site.");
        }
        grants.add(accountId, new Grant(role, studyId, siteId))
                .ifPresent(held -> trail.record(entry("role.granted", "granted to", held)));
    }

    public Account get(UUID id) {
        return load(id).value();
    }

    public Optional<Account> find(String username) {
        return stored.findByUsername(normalised(username)).map(StoredAccount::value);
    }

    public Map<UUID, String> names(Collection<UUID> ids) {
        return stored.findAllById(ids).stream()
                .map(StoredAccount::value)
                .collect(Collectors.toMap(Account::id, Account::name));
    }

    /** The active accounts that hold the role at a site. With no site, those that hold it for the whole study. */
    public List<Account> holding(Role role, UUID studyId, @Nullable UUID siteId) {
        return holders(role::equals, studyId, siteId);
    }

    /** The active accounts whose roles at a site give the permission. */
    public List<Account> allowed(Permission permission, UUID studyId, @Nullable UUID siteId) {
        return holders(role -> role.has(permission), studyId, siteId);
    }

    @Transactional
    Account add(@Nullable String username, @Nullable String name, String password, boolean temporary) {
        String login = normalised(Refusal.requiredText("username", username, MAX_NAME_LENGTH));
        if (!USERNAME.matcher(login).matches()) {
            throw Refusal.invalid("username", "Use an email address, or letters, digits, dots and dashes.");
        }
        if (find(login).isPresent()) {
            throw Refusal.invalid("username", "There is already an account named \"" + login + "\".");
        }
        String shown = Refusal.requiredText("name", name, MAX_NAME_LENGTH);
        String hash = passwords.hash("password", password, login);
        Account account = stored.saveAndFlush(new StoredAccount(login, shown, hash, temporary))
                .value();
        trail.record(entry("account.created", "Account created for ", account).detail("username", login));
        return account;
    }

    @Transactional
    void revise(UUID id, @Nullable String name, boolean active) {
        StoredAccount row = load(id);
        Account before = row.value();
        row.revise(Refusal.requiredText("name", name, MAX_NAME_LENGTH), active);
        Account after = stored.saveAndFlush(row).value();
        if (!after.equals(before)) {
            trail.record(entry("account.changed", "Account changed for ", after)
                    .change("name", before.name(), after.name())
                    .change("active", before.active(), after.active()));
        }
        if (!active) {
            sessions.endAll(id);
        }
    }

    /** Also ends the account's sessions, in case someone else knew the old password. */
    @Transactional
    void replacePassword(UUID id, String password, boolean temporary) {
        StoredAccount row = load(id);
        row.replacePassword(passwords.hash("new_password", password, row.value().username()), temporary);
        Account account = stored.saveAndFlush(row).value();
        sessions.endAll(id);
        trail.record(
                temporary
                        ? entry("account.password_reset", "Password reset for ", account)
                        : entry("account.password_changed", "Password changed by ", account));
    }

    @Transactional
    void revoke(Grants.Held held) {
        grants.remove(held.id());
        trail.record(entry("role.revoked", "taken from", held));
    }

    static String normalised(String username) {
        return username.replace("\0", "").strip().toLowerCase(Locale.ROOT);
    }

    static AuditEntry entry(String action, String summaryBeforeName, Account account) {
        return AuditEntry.of(action, summaryBeforeName + account.name()).subject("account", account.id());
    }

    private static AuditEntry entry(String action, String verb, Grants.Held held) {
        String role = held.role().code().replace('_', ' ');
        String where = held.siteName() == null ? "" : " at " + held.siteName();
        return AuditEntry.of(action, "Role of " + role + where + " " + verb + " " + held.name())
                .subject("account", held.accountId())
                .study(held.studyId())
                .site(held.siteId())
                .detail("role", held.role().code());
    }

    private List<Account> holders(Predicate<Role> wanted, UUID studyId, @Nullable UUID siteId) {
        List<UUID> ids = grants.inStudy(studyId).stream()
                .filter(held -> held.active() && wanted.test(held.role()))
                .filter(held -> held.siteId() == null || held.siteId().equals(siteId))
                .map(Grants.Held::accountId)
                .toList();
        return stored.findAllById(ids).stream()
                .map(StoredAccount::value)
                .sorted(Comparator.comparing(Account::name))
                .toList();
    }

    private StoredAccount load(UUID id) {
        return stored.findById(id).orElseThrow(() -> Refusal.notFound("account"));
    }
}
