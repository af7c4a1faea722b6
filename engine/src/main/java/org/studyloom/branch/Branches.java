package org.studyloom.branch;

import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.calendar.Calendar;
import org.studyloom.calendar.ScheduleSteps;
import org.studyloom.calendar.ScheduleSteps.Position;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Refusal;
import org.studyloom.schedule.History.Passed;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.versions.ScheduleVersions;
import org.studyloom.session.ScoreLookup;
import org.studyloom.session.SessionScored;
import org.studyloom.task.Concern;
import org.studyloom.task.Tasks;

/** Decides a schedule's gateways, each once for a participant. */
@Service
public class Branches {
    private final Participants participants;
    private final ScheduleSteps steps;
    private final Calendar calendar;
    private final ScheduleVersions versions;
    private final ScoreLookup scores;
    private final Tasks tasks;
    private final Trail trail;
    private final Clock clock;

    /** @param failure why the table gave no answer, in which case the default flow is taken */
    private record Choice(
            String next, @Nullable String answer, @Nullable String failure) {}

    Branches(
            Participants participants,
            ScheduleSteps steps,
            Calendar calendar,
            ScheduleVersions versions,
            ScoreLookup scores,
            Tasks tasks,
            Trail trail,
            Clock clock) {
        this.participants = participants;
        this.steps = steps;
        this.calendar = calendar;
        this.versions = versions;
        this.scores = scores;
        this.tasks = tasks;
        this.trail = trail;
        this.clock = clock;
    }

    /** The id of the step that the branch leads this participant to. */
    public String next(UUID participantId, String branchId) {
        return participants.locked(participantId, () -> {
            Position position = steps.position(participantId).orElseThrow();
            Passed passed = position.passed().get(branchId);
            if (passed != null) {
                return Objects.requireNonNull(passed.next());
            }
            Step.Branch branch =
                    (Step.Branch) position.version().schedule().step(branchId).orElseThrow();
            Participant participant = position.participant();
            var results = scores.byVisit(participantId);
            Map<String, @Nullable Object> inputs = inputs(participant, results);
            Choice choice = choose(position, branch, inputs);
            AuditEntry entry = participant
                    .audit("schedule.branched", "\"" + branch.name() + "\" decided for " + participant.code())
                    .subject("step", branchId)
                    .detail("decision_version", position.version().decisions().get(branch.decision()))
                    .detail("inputs", inputs)
                    .detail("answer", choice.answer())
                    .detail("next", choice.next());
            results.values().forEach(visit -> visit.keySet().forEach(entry::instrument));
            trail.record(entry);
            steps.pass(participantId, branchId, new Passed(clock.instant(), choice.next()));
            if (choice.failure() != null) {
                review(participant, branch, "The table failed, so the default path was taken. " + choice.failure());
            }
            return choice.next();
        });
    }

    /** A gateway is never rewound. If a result that it should have seen would have sent it another way, staff decide. */
    @EventListener
    void on(SessionScored scored) {
        UUID windowId = scored.windowId();
        Instant finishedAt = windowId == null ? null : calendar.window(windowId).finishedAt();
        if (finishedAt == null || !steps.hasPassedAny(scored.participantId())) {
            return;
        }
        Position position = steps.position(scored.participantId()).orElseThrow();
        for (Step.Branch branch : position.version().schedule().stepsOf(Step.Branch.class)) {
            Passed passed = position.passed().get(branch.id());
            if (branch.decision() == null || passed == null || finishedAt.isAfter(passed.at())) {
                continue;
            }
            Choice choice =
                    choose(position, branch, inputs(position.participant(), scores.byVisit(scored.participantId())));
            if (!choice.next().equals(passed.next())) {
                review(
                        position.participant(),
                        branch,
                        "A result that was finished in time arrived after this was decided. With it, the answer is "
                                + Objects.requireNonNullElse(choice.answer(), "none")
                                + ", which leads another way. The schedule was not changed: add an unscheduled visit"
                                + " if one is needed.");
            }
        }
    }

    /** It runs inside the upload that completed the visit, so a faulty table must not fail it. */
    private Choice choose(Position position, Step.Branch branch, Map<String, @Nullable Object> inputs) {
        String answer = null;
        String failure = null;
        try {
            answer = versions.decide(position.version().id(), Objects.requireNonNull(branch.decision()), inputs);
        } catch (Refusal refusal) {
            failure = refusal.getMessage();
        }
        String next = position.version()
                .schedule()
                .flowFor(branch.id(), answer)
                .orElseThrow()
                .to();
        return new Choice(next, answer, failure);
    }

    private static Map<String, @Nullable Object> inputs(
            Participant participant, Map<String, Map<String, Map<String, Double>>> results) {
        Map<String, @Nullable Object> inputs = new HashMap<>();
        inputs.put("arm", participant.arm());
        inputs.put("scores", results);
        return inputs;
    }

    private void review(Participant participant, Step.Branch branch, String detail) {
        tasks.raiseIfNews(Concern.about(
                participant,
                Concern.Kind.BRANCH_REVIEW,
                "branch:" + branch.id(),
                "Review \"" + branch.name() + "\" for " + participant.code(),
                detail));
    }
}
