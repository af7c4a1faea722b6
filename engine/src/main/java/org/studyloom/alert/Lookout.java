package org.studyloom.alert;

import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.audit.RecordedEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.BackgroundLoop;
import org.studyloom.platform.ClusterLock;
import org.studyloom.platform.Settings;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Transactions;
import org.studyloom.platform.Words;

/** Reads the sealed trail in order and raises the alerts. Nodes take turns by the lock on the cursor. */
@Component
class Lookout {
    private static final int STRETCH = 20_000;

    private final JdbcClient jdbc;
    private final Trail trail;
    private final Alerts alerts;
    private final Transactions transactions;

    Lookout(JdbcClient jdbc, Trail trail, Alerts alerts, Transactions transactions) {
        this.jdbc = jdbc;
        this.trail = trail;
        this.alerts = alerts;
        this.transactions = transactions;
    }

    @Bean
    static BackgroundLoop lookingOut(Lookout lookout, AlertMail mail, ClusterLock lock, Settings settings) {
        return new BackgroundLoop("Raising security alerts", settings, () -> {
            lookout.look();
            lock.ifFree("alert_mail", mail::sendWaiting);
        });
    }

    void look() {
        transactions.run(() -> {
            Optional<Long> cursor = jdbc.sql("""
                    select seq from alert_cursor where seq < (select max(seq) from audit_seal) for update skip locked
                    """).query(Long.class).optional();
            if (cursor.isEmpty()) {
                return;
            }
            long upTo = jdbc.sql(
                            "update alert_cursor set seq = least(seq + ?, (select max(seq) from audit_seal)) returning seq")
                    .param(STRETCH)
                    .query(Long.class)
                    .single();
            for (RecordedEntry entry : trail.sealedBetween(cursor.get(), upTo, Rule.watchedActions())) {
                for (Rule rule : Rule.values()) {
                    rule.who(entry).ifPresent(who -> count(rule, who, entry));
                }
            }
        });
    }

    /** Only reaching the threshold raises an alert, so one that goes on does not raise a flood. */
    private void count(Rule rule, String who, RecordedEntry entry) {
        jdbc.sql("delete from alert_sign where rule = ? and at <= ?")
                .params(Words.of(rule), Sql.time(entry.at().minus(rule.window())))
                .update();
        jdbc.sql("insert into alert_sign values (?, ?, ?)")
                .params(Words.of(rule), who, Sql.time(entry.at()))
                .update();
        int recent = jdbc.sql("select count(*) from alert_sign where rule = ? and who = ?")
                .params(Words.of(rule), who)
                .query(Integer.class)
                .single();
        if (recent == rule.threshold()) {
            alerts.raise(rule, rule.describe(entry), entry.at());
        }
    }
}
