package org.studyloom.privacy;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.platform.BackgroundLoop;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Settings;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Transactions;
import org.studyloom.study.Lifecycle;
import org.studyloom.study.Studies;

/** Erases a study's identities a set time after its end. Data and trail are never deleted. */
@Service
class Retention {
    private static final int MAX_MONTHS = 1200;

    /** Time to notice a mistyped period, since an erasure cannot be undone. */
    private static final Duration NOTICE = Duration.ofDays(30);

    private static final Duration BETWEEN_LOOKS = Duration.ofHours(1);

    private final JdbcClient jdbc;
    private final Studies studies;
    private final Lifecycle lifecycle;
    private final Erasures erasures;
    private final Trail trail;
    private final Transactions transactions;
    private final Clock clock;
    private Instant nextLook = Instant.MIN;

    /**
     * @param identityMonths null keeps identities until each is erased by hand
     * @param erasureAt null until the study has ended
     * @param identifiable how many participants have not been erased
     */
    record RetentionView(
            @Nullable Integer identityMonths, @Nullable Instant erasureAt, int identifiable) {}

    private record Setting(int months, Instant setAt) {
        Instant dueAfter(Instant end) {
            return Collections.max(
                    List.of(end.atOffset(ZoneOffset.UTC).plusMonths(months).toInstant(), setAt.plus(NOTICE)));
        }
    }

    Retention(
            JdbcClient jdbc,
            Studies studies,
            Lifecycle lifecycle,
            Erasures erasures,
            Trail trail,
            Transactions transactions,
            Clock clock) {
        this.jdbc = jdbc;
        this.studies = studies;
        this.lifecycle = lifecycle;
        this.erasures = erasures;
        this.trail = trail;
        this.transactions = transactions;
        this.clock = clock;
    }

    @Bean
    static BackgroundLoop endingRetention(Retention retention, Settings settings) {
        return new BackgroundLoop("Erasing identities whose retention has ended", settings, retention::look);
    }

    RetentionView of(UUID studyId) {
        return new RetentionView(
                setting(studyId).map(Setting::months).orElse(null),
                erasureAt(studyId).orElse(null),
                identifiable(studyId).size());
    }

    void set(UUID studyId, @Nullable Integer months, String reason) {
        if (months != null && (months < 1 || months > MAX_MONTHS)) {
            throw Refusal.invalid("identity_months", "Give from 1 to " + MAX_MONTHS + " months, or leave it empty.");
        }
        transactions.run(() -> {
            Integer before = setting(studyId).map(Setting::months).orElse(null);
            jdbc.sql("delete from retention where study_id = ?").param(studyId).update();
            if (months != null) {
                jdbc.sql("insert into retention values (?, ?, ?)")
                        .params(studyId, months, Sql.time(clock.instant()))
                        .update();
            }
            trail.record(studies.get(studyId)
                    .audit("study.retention_changed", "Retention of identities changed")
                    .change("identity_months", before, months)
                    .reason(reason));
        });
    }

    /** One transaction for each participant. Each asks again, in case the period was changed meanwhile. */
    void eraseWhatIsDue() {
        for (UUID studyId :
                jdbc.sql("select study_id from retention").query(UUID.class).list()) {
            if (isDue(studyId)) {
                for (UUID id : identifiable(studyId)) {
                    if (isDue(studyId) && erasures.of(id).isEmpty()) {
                        erasures.erase(id, "The study's retention period for identities has ended.");
                    }
                }
            }
        }
    }

    private void look() {
        if (nextLook.isBefore(clock.instant())) {
            eraseWhatIsDue();
            nextLook = clock.instant().plus(BETWEEN_LOOKS);
        }
    }

    private boolean isDue(UUID studyId) {
        return erasureAt(studyId).filter(at -> !at.isAfter(clock.instant())).isPresent();
    }

    private Optional<Instant> erasureAt(UUID studyId) {
        return setting(studyId).flatMap(setting -> lifecycle.endedAt(studyId).map(setting::dueAfter));
    }

    private Optional<Setting> setting(UUID studyId) {
        return jdbc.sql("select * from retention where study_id = ?")
                .param(studyId)
                .query((row, number) -> new Setting(row.getInt("identity_months"), Sql.instant(row, "set_at")))
                .optional();
    }

    private List<UUID> identifiable(UUID studyId) {
        return jdbc.sql("""
                select id from participant p
                where study_id = ? and not exists (select from identity_erasure where participant_id = p.id)
                """).param(studyId).query(UUID.class).list();
    }
}
