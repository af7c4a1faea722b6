package org.studyloom.inspection;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;
import org.studyloom.access.Scope;
import org.studyloom.audit.ChainWatch;
import org.studyloom.audit.ChainWatch.ChainStatus;
import org.studyloom.audit.Inspection;
import org.studyloom.audit.RecordCheck;
import org.studyloom.audit.RecordedEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Refusal;
import org.studyloom.study.Study;

/** Verifies the chain, and then holds the stored records against it. */
@Service
class IntegrityCheck {
    private static final int MAX_LISTED = 200;

    private final ChainWatch chain;
    private final Trail trail;
    private final List<RecordCheck> checks;
    private final JdbcClient jdbc;
    private final TransactionTemplate snapshot;
    private final Clock clock;
    private final Semaphore turn = new Semaphore(1);

    /**
     * @param checked how many records of each kind were compared
     * @param discrepancies the first {@value #MAX_LISTED}
     */
    record IntegrityReport(
            Instant checkedAt,
            boolean intact,
            ChainStatus chain,
            Map<String, Long> checked,
            long discrepancyCount,
            List<Discrepancy> discrepancies) {}

    record Discrepancy(
            @Nullable UUID participantId,
            @Nullable String participantCode,
            String kind,
            String recordId,
            String message) {}

    IntegrityCheck(
            ChainWatch chain,
            Trail trail,
            List<RecordCheck> checks,
            JdbcClient jdbc,
            PlatformTransactionManager transactions,
            Clock clock) {
        this.chain = chain;
        this.trail = trail;
        this.checks = checks;
        this.jdbc = jdbc;
        this.clock = clock;
        // A record and its entry commit together, so in one snapshot they agree even while data arrives.
        snapshot = new TransactionTemplate(transactions);
        snapshot.setIsolationLevel(TransactionDefinition.ISOLATION_REPEATABLE_READ);
        snapshot.setReadOnly(true);
    }

    IntegrityReport run(Study study, Scope scope) {
        if (!turn.tryAcquire()) {
            throw Refusal.conflict("An integrity check is running already. Try again when it has finished.");
        }
        try {
            IntegrityReport report = compare(scope);
            trail.record(study.audit(
                            report.intact() ? "integrity.confirmed" : "integrity.failed",
                            "Integrity check of " + study.name() + (report.intact() ? " passed" : " failed"))
                    .site(TrailExportRoutes.onlySite(scope))
                    .detail("whole_study", scope.allSites())
                    .detail("checked", report.checked())
                    .detail("discrepancies", report.discrepancyCount())
                    .detail("chain_fault", report.chain().fault()));
            return report;
        } finally {
            turn.release();
        }
    }

    private IntegrityReport compare(Scope scope) {
        ChainStatus status = chain.verifyAll();
        // The trail is asked too, or a participant who was deleted whole would go unnoticed.
        List<@Nullable UUID> owners = new ArrayList<>(jdbc.sql("select id from participant p where" + scope.sql("p")
                        + "union select participant_id from audit_entry e where participant_id is not null and"
                        + scope.sql("e"))
                .query(UUID.class)
                .list());
        if (scope.allSites()) {
            owners.add(null);
        }
        Map<String, Long> checked = new TreeMap<>();
        List<Discrepancy> listed = new ArrayList<>();
        long count = 0;
        for (UUID owner : owners) {
            List<Discrepancy> found =
                    Objects.requireNonNull(snapshot.execute(transaction -> inspect(scope.studyId(), owner, checked)));
            count += found.size();
            found.stream().limit(MAX_LISTED - listed.size()).forEach(listed::add);
        }
        return new IntegrityReport(
                clock.instant(),
                count == 0 && status.state() != ChainWatch.State.BROKEN,
                status,
                checked,
                count,
                listed);
    }

    private List<Discrepancy> inspect(UUID studyId, @Nullable UUID participantId, Map<String, Long> checked) {
        List<RecordedEntry> entries = participantId == null ? trail.aboutStudy(studyId) : trail.about(participantId);
        Inspection inspection = new Inspection(studyId, participantId, entries);
        checks.forEach(check -> check.check(inspection));
        inspection.counts().forEach((kind, count) -> checked.merge(kind, count, Long::sum));
        String code = entries.isEmpty() ? null : entries.get(0).participantCode();
        return inspection.faults().stream()
                .map(fault -> new Discrepancy(participantId, code, fault.kind(), fault.id(), fault.message()))
                .toList();
    }
}
