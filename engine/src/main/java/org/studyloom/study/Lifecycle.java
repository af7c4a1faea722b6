package org.studyloom.study;

import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Transactions;
import org.studyloom.study.ProtocolAmendments.ProtocolAmendment;

/** Moves a study from draft to archive, and opens its design for amendments. Callers check permissions. */
@Service
public class Lifecycle {
    private final Studies studies;
    private final ProtocolAmendments amendments;
    private final Trail trail;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;
    private final JdbcClient jdbc;
    private final Clock clock;

    Lifecycle(
            Studies studies,
            ProtocolAmendments amendments,
            Trail trail,
            Transactions transactions,
            ApplicationEventPublisher events,
            JdbcClient jdbc,
            Clock clock) {
        this.studies = studies;
        this.amendments = amendments;
        this.trail = trail;
        this.transactions = transactions;
        this.events = events;
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /** Takes a draft live. */
    public void activate(UUID studyId) {
        move(studyId, Transition.ACTIVATE, null);
    }

    /** Lets the design of a live study be changed until the amendment is closed. */
    public void openAmendment(UUID studyId, String reason) {
        transactions.run(() -> {
            Study study = studies.lock(studyId);
            if (!study.status().isLive()) {
                throw Refusal.conflict("Only an active or paused study can be amended. " + standing(study));
            }
            amendments.open(studyId).ifPresent(open -> {
                throw Refusal.conflict("Amendment " + open.number() + " is still open.");
            });
            int number = amendments.add(studyId, reason);
            trail.record(study.audit("study.amendment_opened", "Amendment " + number + " opened")
                    .detail("amendment", number)
                    .reason(reason));
        });
    }

    /** When the study was completed or archived, if it still is. */
    public Optional<Instant> endedAt(UUID studyId) {
        return jdbc.sql("select ended_at from study_end where study_id = ?")
                .param(studyId)
                .query((row, number) -> Sql.instant(row, "ended_at"))
                .optional();
    }

    void closeAmendment(UUID studyId) {
        transactions.run(() -> close(
                studies.lock(studyId),
                amendments.open(studyId).orElseThrow(() -> Refusal.conflict("No amendment is open."))));
    }

    void move(UUID studyId, Transition transition, @Nullable String reason) {
        Study.Status target = transition.target();
        transactions.run(() -> {
            Study study = studies.lock(studyId);
            if (!Transition.from(study.status()).contains(transition)) {
                throw study.status() == Study.Status.ARCHIVED
                        ? Refusal.forbidden(LifecycleGuard.ARCHIVED)
                        : Refusal.conflict(standing(study) + " It cannot be " + transition.done() + " now.");
            }
            studies.setStatus(studyId, target);
            if (target.isLive()) {
                jdbc.sql("delete from study_end where study_id = ?")
                        .param(studyId)
                        .update();
            } else {
                amendments.open(studyId).ifPresent(open -> close(study, open));
                jdbc.sql("insert into study_end values (?, ?) on conflict do nothing")
                        .params(studyId, Sql.time(clock.instant()))
                        .update();
            }
            trail.record(study.audit("study." + transition.done(), "Study " + study.name() + " " + transition.done())
                    .change("status", study.status(), target)
                    .reason(reason));
        });
        events.publishEvent(new StudyStatusChanged(studyId));
    }

    private void close(Study study, ProtocolAmendment amendment) {
        amendments.close(study.id(), amendment.number());
        trail.record(study.audit("study.amendment_closed", "Amendment " + amendment.number() + " closed")
                .detail("amendment", amendment.number()));
    }

    private static String standing(Study study) {
        return "The study is " + study.status().phrase() + ".";
    }
}
