package org.studyloom.link;

import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;
import org.studyloom.study.Studies;

/** Each study's {@link AccessPolicy}. A change applies to links and sign-ins from then on. */
@Service
public class AccessPolicies {
    private static final int MAX_DAYS = 730;

    private final JdbcClient jdbc;
    private final Studies studies;
    private final Trail trail;
    private final Transactions transactions;

    AccessPolicies(JdbcClient jdbc, Studies studies, Trail trail, Transactions transactions) {
        this.jdbc = jdbc;
        this.studies = studies;
        this.trail = trail;
        this.transactions = transactions;
    }

    public AccessPolicy of(UUID studyId) {
        return jdbc.sql("select * from access_policy where study_id = ?")
                .param(studyId)
                .query(AccessPolicy.class)
                .optional()
                .orElse(AccessPolicy.DEFAULT);
    }

    void set(UUID studyId, AccessPolicy policy) {
        requireDays("link_days", policy.linkDays());
        requireDays("sign_in_days", policy.signInDays());
        transactions.run(() -> {
            AccessPolicy before = of(studyId);
            jdbc.sql("""
                    insert into access_policy values (?, ?, ?, ?, ?) on conflict (study_id) do update set
                        link_days = excluded.link_days, sign_in_days = excluded.sign_in_days,
                        device_binding = excluded.device_binding, pin_required = excluded.pin_required
                    """)
                    .params(
                            studyId,
                            policy.linkDays(),
                            policy.signInDays(),
                            policy.deviceBinding(),
                            policy.pinRequired())
                    .update();
            trail.record(studies.get(studyId)
                    .audit("study.access_changed", "Participant access settings changed")
                    .change("link_days", before.linkDays(), policy.linkDays())
                    .change("sign_in_days", before.signInDays(), policy.signInDays())
                    .change("device_binding", before.deviceBinding(), policy.deviceBinding())
                    .change("pin_required", before.pinRequired(), policy.pinRequired()));
        });
    }

    private static void requireDays(String path, int days) {
        if (days < 1 || days > MAX_DAYS) {
            throw Refusal.invalid(path, "Give a number of days from 1 to " + MAX_DAYS + ".");
        }
    }
}
