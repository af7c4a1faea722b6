package org.studyloom.branch;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;
import org.studyloom.calendar.Calendar;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.calendar.ScheduleSteps;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Schedule.SafetyRule;
import org.studyloom.session.ScoreLookup;
import org.studyloom.session.SessionScored;
import org.studyloom.task.Concern;
import org.studyloom.task.Tasks;

/** Puts a score beyond a safety threshold before a clinician, even from a session that is late or does not count. */
@Service
public class SafetyWatch {
    private final Participants participants;
    private final ScheduleSteps steps;
    private final Calendar calendar;
    private final ScoreLookup scores;
    private final Tasks tasks;

    SafetyWatch(Participants participants, ScheduleSteps steps, Calendar calendar, ScoreLookup scores, Tasks tasks) {
        this.participants = participants;
        this.steps = steps;
        this.calendar = calendar;
        this.scores = scores;
        this.tasks = tasks;
    }

    @EventListener
    public void on(SessionScored scored) {
        Schedule schedule = steps.schedule(scored.participantId()).orElse(null);
        if (schedule == null || schedule.safety().isEmpty()) {
            return;
        }
        UUID windowId = scored.windowId();
        CalendarWindow window = windowId == null ? null : calendar.window(windowId);
        Map<String, Map<String, Double>> values = scores.of(scored.sessionId());
        // One task for a score, however many thresholds it crosses.
        Map<String, Concern> concerns = new LinkedHashMap<>();
        for (SafetyRule rule : schedule.safety()) {
            Double value = values.getOrDefault(rule.instrument(), Map.of()).get(rule.score());
            boolean applies =
                    rule.visit() == null || window == null || window.eventCode().equals(rule.visit());
            if (applies && value != null && rule.isTrippedBy(value)) {
                Participant participant = participants.get(scored.participantId());
                String score = rule.instrument() + " " + rule.score();
                concerns.put(
                        score,
                        Concern.about(
                                        participant,
                                        Concern.Kind.SAFETY,
                                        "safety:" + scored.sessionId() + ":" + score,
                                        "Safety threshold crossed by " + participant.code(),
                                        "The score " + score + " was " + plain(value)
                                                + (window == null ? "" : " at " + window.name())
                                                + ". The protocol asks for a review at " + bound(rule, value) + ".")
                                .inWindow(windowId));
            }
        }
        concerns.values().forEach(tasks::raiseIfNews);
    }

    private static String bound(SafetyRule rule, double value) {
        Double atLeast = rule.atLeast();
        return atLeast != null && value >= atLeast
                ? plain(atLeast) + " or more"
                : plain(Objects.requireNonNull(rule.atMost())) + " or less";
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
