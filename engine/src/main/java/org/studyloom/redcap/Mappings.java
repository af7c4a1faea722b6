package org.studyloom.redcap;

import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;
import org.studyloom.redcap.mapping.Dictionary;
import org.studyloom.redcap.mapping.Mapping;
import org.studyloom.redcap.mapping.MappingCheck;
import org.studyloom.redcap.mapping.Source;
import org.studyloom.redcap.mapping.TypeCheck;
import org.studyloom.study.Site;
import org.studyloom.study.Studies;

/** Checks and saves a study's mappings. Callers check permissions. */
@Service
public class Mappings {
    private static final int MAX_NAME = 100;

    private final MappingRows rows;
    private final ConnectionRows connections;
    private final SessionValues values;
    private final Studies studies;
    private final Pushes pushes;
    private final Trail trail;
    private final Transactions transactions;
    private final Clock clock;

    record Verdict(List<Finding> errors, List<Finding> warnings) {}

    Mappings(
            MappingRows rows,
            ConnectionRows connections,
            SessionValues values,
            Studies studies,
            Pushes pushes,
            Trail trail,
            Transactions transactions,
            Clock clock) {
        this.rows = rows;
        this.connections = connections;
        this.values = values;
        this.studies = studies;
        this.pushes = pushes;
        this.trail = trail;
        this.transactions = transactions;
        this.clock = clock;
    }

    public boolean any(UUID studyId) {
        return !rows.in(studyId).isEmpty();
    }

    /** Adds a mapping, and queues the sessions that already exist for it. */
    public void addAndSend(UUID studyId, Mapping mapping) {
        pushes.sendAll(save(studyId, null, mapping));
    }

    /** Against the battery, and against the project of each connected site that it is for. */
    Verdict check(UUID studyId, Mapping mapping) {
        List<Source> sources = values.sources(studyId, mapping.battery());
        List<Site> sites = studies.sites(studyId);
        Map<String, Verdict> bySite = new LinkedHashMap<>();
        for (Site site : sites) {
            connections
                    .at(site.id())
                    .filter(connection -> mapping.covers(site.code()))
                    .ifPresent(connection -> {
                        Project project = connections.project(connection);
                        Dictionary dictionary = project.dictionary();
                        MappingCheck check = new MappingCheck(mapping, dictionary);
                        TypeCheck.extend(check, mapping, sources);
                        check.errors().addAll(project.check(mapping, dictionary));
                        bySite.put(site.name(), new Verdict(check.errors(), check.warnings()));
                    });
        }
        Verdict verdict = new Verdict(merge(bySite, Verdict::errors), merge(bySite, Verdict::warnings));
        if (bySite.isEmpty()) {
            verdict.errors().add(Finding.atPath("sites", "Connect one of the mapping's sites to REDCap first."));
        }
        mapping.sites().stream()
                .filter(code -> sites.stream().noneMatch(site -> site.code().equals(code)))
                .forEach(code -> verdict.errors().add(Finding.atPath("sites", "This study has no site " + code + ".")));
        List<String> arms = studies.get(studyId).arms();
        for (int i = 0; i < mapping.events().size(); i++) {
            String arm = mapping.events().get(i).arm();
            if (arm != null && !arms.contains(arm)) {
                verdict.errors().add(Finding.atPath("events[" + i + "]", "This study has no arm \"" + arm + "\"."));
            }
        }
        return verdict;
    }

    /** A mapping that is switched off is saved whatever its faults, so that a broken one can be stopped. */
    StoredMapping save(UUID studyId, @Nullable StoredMapping before, Mapping mapping) {
        String name = Refusal.requiredText("mapping_name", mapping.mappingName(), MAX_NAME);
        StoredMapping stored = new StoredMapping(
                before == null ? UUID.randomUUID() : before.id(),
                studyId,
                mapping,
                clock.instant(),
                Actor.current().name());
        List<Finding> errors = check(studyId, mapping).errors();
        if (stored.active() && !errors.isEmpty()) {
            throw Refusal.invalid(errors);
        }
        transactions.run(() -> {
            if (rows.in(studyId).stream()
                    .anyMatch(other -> !other.id().equals(stored.id())
                            && name.equalsIgnoreCase(
                                    Objects.toString(other.mapping().mappingName(), "")
                                            .strip()))) {
                throw Refusal.invalid("mapping_name", "Another mapping has this name.");
            }
            rows.save(stored);
            trail.record(audit(stored, "saved").change("mapping", before == null ? null : before.mapping(), mapping));
            if (!mapping.sendsAfterSignature() || !stored.active()) {
                pushes.releaseAll(stored);
            }
        });
        return stored;
    }

    void remove(StoredMapping stored) {
        transactions.run(() -> {
            rows.delete(stored.id());
            pushes.releaseAll(stored);
            trail.record(audit(stored, "removed").change("mapping", stored.mapping(), null));
        });
    }

    private static AuditEntry audit(StoredMapping stored, String verb) {
        return AuditEntry.of(
                        "redcap.mapping_" + verb,
                        "REDCap mapping " + stored.mapping().mappingName() + " " + verb)
                .study(stored.studyId())
                .subject("redcap_mapping", stored.id());
    }

    /** A finding that holds at only some of the sites names them. */
    private static List<Finding> merge(Map<String, Verdict> bySite, Function<Verdict, List<Finding>> part) {
        Map<Finding, Set<String>> sites = new LinkedHashMap<>();
        bySite.forEach((site, verdict) -> part.apply(verdict)
                .forEach(finding ->
                        sites.computeIfAbsent(finding, key -> new TreeSet<>()).add(site)));
        List<Finding> merged = new ArrayList<>();
        sites.forEach((finding, at) -> merged.add(
                at.size() == bySite.size()
                        ? finding
                        : Finding.atPath(
                                String.valueOf(finding.path()),
                                "At " + String.join(", ", at) + ": " + finding.message())));
        return merged;
    }
}
