package org.studyloom.access;

import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;

/** What a study's administrator settles about one member of its team, whatever that person's roles. */
@RestController
@RequestMapping("/api/studies/{studyId}/team/{accountId}")
@Requires(Permission.GRANT_ROLES)
class TeamMemberRoutes {
    private final Access access;
    private final Accounts accounts;
    private final AccountChanges changes;
    private final Grants grants;
    private final InstrumentLimits limits;
    private final InstrumentCatalogue catalogue;
    private final Trail trail;
    private final Transactions transactions;

    record InstrumentRight(String instrument, String name, InstrumentLimits.Level level) {}

    record InstrumentRights(List<InstrumentRight> instruments) {}

    /** @param levels by instrument; one that is left out stays as it is */
    record LimitChange(Map<String, InstrumentLimits.Level> levels) {}

    TeamMemberRoutes(
            Access access,
            Accounts accounts,
            AccountChanges changes,
            Grants grants,
            InstrumentLimits limits,
            InstrumentCatalogue catalogue,
            Trail trail,
            Transactions transactions) {
        this.access = access;
        this.accounts = accounts;
        this.changes = changes;
        this.grants = grants;
        this.limits = limits;
        this.catalogue = catalogue;
        this.trail = trail;
        this.transactions = transactions;
    }

    @GetMapping("/instruments")
    InstrumentRights instruments(@PathVariable UUID studyId, @PathVariable UUID accountId) {
        member(studyId, accountId);
        Map<String, InstrumentLimits.Level> levels = limits.of(accountId, studyId);
        return new InstrumentRights(catalogue.of(studyId).stream()
                .map(listed -> new InstrumentRight(
                        listed.id(), listed.name(), levels.getOrDefault(listed.id(), InstrumentLimits.Level.FULL)))
                .toList());
    }

    @PutMapping("/instruments")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void limit(@PathVariable UUID studyId, @PathVariable UUID accountId, @RequestBody LimitChange form) {
        Account account = member(studyId, accountId);
        if (accountId.equals(Actor.current().id())) {
            throw Refusal.conflict("You cannot change your own instrument rights. Ask another administrator.");
        }
        Map<String, InstrumentLimits.Level> wanted = Refusal.required("levels", form.levels());
        transactions.run(() -> {
            Map<String, InstrumentRight> before = instruments(studyId, accountId).instruments().stream()
                    .collect(Collectors.toMap(InstrumentRight::instrument, right -> right));
            AuditEntry entry = Accounts.entry("role.instruments_limited", "Instrument rights changed for ", account)
                    .study(studyId);
            boolean changed = false;
            for (String instrument : new TreeSet<>(wanted.keySet())) {
                InstrumentRight right = before.get(instrument);
                if (right == null) {
                    throw Refusal.invalid("levels", "No battery of this study runs \"" + instrument + "\".");
                }
                InstrumentLimits.Level level = Refusal.required("levels", wanted.get(instrument));
                limits.set(accountId, studyId, instrument, level);
                entry.change(instrument, right.level(), level);
                changed |= level != right.level();
            }
            if (changed) {
                trail.record(entry);
            }
        });
    }

    @PostMapping("/holder-check")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void confirmHolder(
            @PathVariable UUID studyId, @PathVariable UUID accountId, @RequestBody AccountRoutes.HolderCheck form) {
        changes.confirmHolder(member(studyId, accountId).id(), form.reason());
    }

    /** These hold at every site, so they take a grant for the whole study. */
    private Account member(UUID studyId, UUID accountId) {
        access.require(Permission.GRANT_ROLES, studyId, null);
        if (grants.inStudy(studyId).stream().noneMatch(held -> held.accountId().equals(accountId))) {
            throw Refusal.notFound("member of the team");
        }
        return accounts.get(accountId);
    }
}
