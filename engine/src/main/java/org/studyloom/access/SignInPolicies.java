package org.studyloom.access;

import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;

/** Keeps the one {@link SignInPolicy}. It is read afresh each time, so a change reaches every node at once. */
@Component
class SignInPolicies {
    private final JdbcClient jdbc;
    private final Trail trail;

    SignInPolicies(JdbcClient jdbc, Trail trail) {
        this.jdbc = jdbc;
        this.trail = trail;
    }

    SignInPolicy current() {
        return jdbc.sql("select * from sign_in_policy")
                .query((row, number) -> new SignInPolicy(
                        row.getInt("min_password_length"),
                        row.getObject("password_max_age_days", Integer.class),
                        row.getInt("lockout_failures"),
                        row.getInt("lockout_minutes"),
                        row.getInt("idle_minutes"),
                        Sql.word(row, "second_factor", SignInPolicy.SecondFactorRule.class)))
                .single();
    }

    @Transactional
    void replace(SignInPolicy wanted) {
        SignInPolicy next = wanted.checked();
        SignInPolicy last = current();
        if (next.equals(last)) {
            return;
        }
        jdbc.sql("""
                        update sign_in_policy set min_password_length = ?, password_max_age_days = ?,
                            lockout_failures = ?, lockout_minutes = ?, idle_minutes = ?, second_factor = ?
                        """)
                .params(
                        next.minPasswordLength(),
                        next.passwordMaxAgeDays(),
                        next.lockoutFailures(),
                        next.lockoutMinutes(),
                        next.idleMinutes(),
                        Words.of(next.secondFactor()))
                .update();
        trail.record(AuditEntry.of("sign_in.policy_changed", "The rules for signing in were changed")
                .change("min_password_length", last.minPasswordLength(), next.minPasswordLength())
                .change("password_max_age_days", last.passwordMaxAgeDays(), next.passwordMaxAgeDays())
                .change("lockout_failures", last.lockoutFailures(), next.lockoutFailures())
                .change("lockout_minutes", last.lockoutMinutes(), next.lockoutMinutes())
                .change("idle_minutes", last.idleMinutes(), next.idleMinutes())
                .change("second_factor", last.secondFactor(), next.secondFactor()));
    }
}
