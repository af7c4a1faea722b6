package org.studyloom.alert;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Transactions;
import org.studyloom.platform.Words;

/** The alerts that were raised, and what an administrator found when looking into them. */
@Service
class Alerts {
    private static final Logger LOG = LoggerFactory.getLogger(Alerts.class);

    private final JdbcClient jdbc;
    private final Trail trail;
    private final Transactions transactions;
    private final Clock clock;

    record SecurityAlert(
            UUID id,
            Rule rule,
            String summary,
            Instant raisedAt,
            @Nullable Instant reviewedAt,
            @Nullable String reviewedBy,
            @Nullable String finding) {}

    Alerts(JdbcClient jdbc, Trail trail, Transactions transactions, Clock clock) {
        this.jdbc = jdbc;
        this.trail = trail;
        this.transactions = transactions;
        this.clock = clock;
    }

    void raise(Rule rule, String text, Instant at) {
        UUID id = UUID.randomUUID();
        String summary = text.replaceAll("\\p{Cntrl}", " ");
        jdbc.sql("insert into security_alert values (?, ?, ?, ?)")
                .params(id, Words.of(rule), summary, Sql.time(at))
                .update();
        trail.record(AuditEntry.of("alert.raised", "Security alert: " + summary)
                .subject("alert", id)
                .detail("rule", rule));
        Transactions.afterCommit(() -> LOG.warn("Security alert {}: {}", id, Words.of(rule)));
    }

    /** Newest first. */
    Page<SecurityAlert> list(boolean reviewed, PageRequest page) {
        String from = " from security_alert where (reviewed_at is not null) = ?";
        List<SecurityAlert> items = jdbc.sql("select *" + from + " order by raised_at desc, id limit ? offset ?")
                .params(reviewed, page.limit(), page.offset())
                .query((row, number) -> new SecurityAlert(
                        Sql.id(row, "id"),
                        Sql.word(row, "rule", Rule.class),
                        row.getString("summary"),
                        Sql.instant(row, "raised_at"),
                        Sql.instantOrNull(row, "reviewed_at"),
                        row.getString("reviewed_by"),
                        row.getString("finding")))
                .list();
        return page.of(
                items,
                jdbc.sql("select count(*)" + from)
                        .param(reviewed)
                        .query(Long.class)
                        .single());
    }

    void review(UUID id, String finding) {
        transactions.run(() -> {
            String summary = jdbc.sql("""
                    update security_alert set reviewed_at = ?, reviewed_by = ?, finding = ?
                    where id = ? and reviewed_at is null returning summary
                    """)
                    .params(Sql.time(clock.instant()), Actor.current().name(), finding, id)
                    .query(String.class)
                    .optional()
                    .orElseThrow(() -> Refusal.notFound("open alert"));
            trail.record(AuditEntry.of("alert.reviewed", "Security alert reviewed: " + summary)
                    .subject("alert", id)
                    .reason(finding));
        });
    }
}
