package org.studyloom.rehearsal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.studyloom.calendar.ScheduleSteps;
import org.studyloom.participant.NewParticipant;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Sql;
import org.studyloom.schedule.Anchor;
import org.studyloom.schedule.History;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.WindowKey;
import org.studyloom.schedule.versions.ScheduleVersion;
import org.studyloom.session.SessionScored;
import org.studyloom.task.Concern;
import org.studyloom.workflow.SteppedEngine;

/**
 * One participant's life in the study, with the staff work about them. The engine's timers drive it. Between them, this
 * looks at what is newly open and decides whether and when someone acts on it.
 */
final class VirtualParticipant {
    private final Stage stage;
    private final Script script;
    private final Assumptions assumptions;
    private final ScheduleVersion version;
    private final Schedule schedule;
    private final int number;
    private final Set<UUID> seen = new HashSet<>();
    private final List<Assumptions.Timing> anchorsToCome;
    private final Queue<Act> acts =
            new PriorityQueue<>(Comparator.comparing(Act::at).thenComparing(Act::name));

    /** @param name the same in every run, unlike an id */
    private record Act(Instant at, String name, Runnable deed) {}

    /** @param number from 0 */
    VirtualParticipant(Stage stage, Script script, ScheduleVersion version, int number) {
        this.stage = stage;
        this.script = script;
        this.version = version;
        this.number = number;
        assumptions = script.assumptions();
        schedule = version.schedule();
        anchorsToCome = new ArrayList<>(assumptions.anchors());
    }

    /** Runs until no timer is left and nobody means to do anything. A timer goes before an act of the same instant. */
    Outcome live() {
        UUID id = enrol();
        while (true) {
            noticeWindows(id);
            noticeTasks(id);
            noticeAnchors(id);
            Act act = acts.peek();
            Optional<SteppedEngine.Timer> timer = stage.engine()
                    .nextTimer(id)
                    .filter(next -> act == null || !next.dueAt().isAfter(act.at()));
            if (timer.isPresent()) {
                moveTo(timer.get().dueAt());
                stage.engine().fire(timer.get());
            } else if (act != null) {
                moveTo(acts.remove().at());
                stage.transactions().run(act.deed());
            } else {
                return outcome(id);
            }
        }
    }

    /** They have no address, so each message is logged and none could be sent. */
    private UUID enrol() {
        long day = 7L * assumptions.enrolmentWeeks() * number / assumptions.participants();
        stage.clock().set(VirtualClock.START.plus(Duration.ofDays(day)));
        LocalDate date =
                LocalDate.ofInstant(now(), ZoneOffset.UTC).plusDays(AnchorNeeds.notice(schedule, Schedule.ENROLLMENT));
        List<String> arms = script.arms();
        String arm = arms.isEmpty() ? null : arms.get(number % arms.size());
        NewParticipant person = new NewParticipant("V-" + (number + 1), null, arm, null, null, null, null, null, date);
        return stage.transactions().retrying(() -> {
            UUID id = stage.enrolment()
                    .enrol(version.studyId(), person, random("seed").nextLong())
                    .id();
            decideByLot(id);
            return id;
        });
    }

    /** A decision that is not at hand gives each of its answers, or none of them, with the same chance. */
    private void decideByLot(UUID id) {
        Map<String, List<Step.Branch>> byDecision = new TreeMap<>();
        for (Step.Branch branch : schedule.stepsOf(Step.Branch.class)) {
            String decision = branch.decision();
            if (decision != null && !script.decisions().containsKey(decision)) {
                byDecision.computeIfAbsent(decision, key -> new ArrayList<>()).add(branch);
            }
        }
        byDecision.forEach((decision, branches) -> {
            List<String> answers = branches.stream()
                    .flatMap(branch -> schedule.outOf(branch.id()).stream())
                    .map(Schedule.Flow::when)
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList();
            int lot = random("decision " + decision).nextInt(answers.size() + 1);
            for (Step.Branch branch : branches) {
                String next = schedule.flowFor(branch.id(), lot < answers.size() ? answers.get(lot) : null)
                        .orElseThrow()
                        .to();
                stage.steps().pass(id, branch.id(), new History.Passed(now(), next));
            }
        });
    }

    private void noticeWindows(UUID id) {
        stage.jdbc().sql("""
                        select id, event_code, anchor, occurrence, slot, closes_at from visit_window
                        where participant_id = ? and state in ('unstarted', 'started')
                        """).param(id).query(row -> {
            UUID windowId = Sql.id(row, "id");
            if (seen.add(windowId)) {
                WindowKey key = new WindowKey(
                        row.getString("event_code"),
                        row.getString("anchor"),
                        row.getInt("occurrence"),
                        row.getInt("slot"));
                consider(id, windowId, key, Sql.instant(row, "closes_at"));
            }
        });
    }

    private void consider(UUID id, UUID windowId, WindowKey key, Instant closesAt) {
        String name = "window " + key;
        Random random = random(name);
        if (random.nextDouble() < assumptions.completion()) {
            double seconds = Math.min(assumptions.responseHours() * 3600, (double)
                    Duration.between(now(), closesAt).toSeconds());
            Instant at = now().plusSeconds((long) (random.nextDouble() * seconds));
            acts.add(new Act(at, name, () -> complete(id, windowId, key)));
        }
    }

    private void complete(UUID id, UUID windowId, WindowKey key) {
        Map<String, Map<String, Double>> scores = new TreeMap<>();
        for (ScoreModel model : assumptions.scores()) {
            if (model.visit() == null || key.eventCode().equals(model.visit())) {
                scores.computeIfAbsent(model.instrument(), instrument -> new TreeMap<>())
                        .put(model.score(), model.draw(random("score " + key + " " + model.id())));
            }
        }
        stage.scores().put(id, windowId, key.eventCode(), scores);
        stage.calendar().finished(windowId, now(), now());
        if (!schedule.safety().isEmpty()) {
            stage.safety().on(new SessionScored(id, windowId, windowId));
        }
    }

    private void noticeTasks(UUID id) {
        stage.jdbc()
                .sql("select id, kind, cause from staff_task where participant_id = ? and status = 'open'")
                .param(id)
                .query(row -> {
                    UUID taskId = Sql.id(row, "id");
                    if (seen.add(taskId)) {
                        assign(taskId, row.getString("kind"), row.getString("cause"));
                    }
                });
    }

    private void assign(UUID taskId, String kind, String cause) {
        Assumptions.Timing timing = assumptions.staffTasks().stream()
                .filter(task -> schedule.step(task.id()).orElse(null) instanceof Step.StaffTask step
                        && cause.equals(ScheduleSteps.causeOf(step)))
                .findFirst()
                .orElseGet(assumptions::otherTasks);
        String name = "task " + (timing.id().isEmpty() ? kind + " " + now() : cause);
        timing.draw(random(name))
                .ifPresent(delay -> acts.add(
                        new Act(now().plus(delay), name, () -> stage.tasks().resolveUnattended(taskId))));
    }

    private void noticeAnchors(UUID id) {
        if (anchorsToCome.isEmpty()) {
            return;
        }
        List<Step> at = stage.tokens().of(id, version).stream()
                .flatMap(step -> schedule.step(step).stream())
                .toList();
        for (Assumptions.Timing anchor : List.copyOf(anchorsToCome)) {
            if (at.stream().anyMatch(step -> AnchorNeeds.needs(schedule, step, anchor.id()))) {
                anchorsToCome.remove(anchor);
                anchor.draw(random("event " + anchor.id())).ifPresent(delay -> book(id, anchor.id(), delay));
            }
        }
    }

    /** Staff enter the date as its day begins, so that none of that day's windows is lost. */
    private void book(UUID id, String anchor, Duration delay) {
        Instant day = now().plus(delay).truncatedTo(ChronoUnit.DAYS);
        Anchor date = new Anchor(day, ZoneOffset.UTC).plusDays(AnchorNeeds.notice(schedule, anchor));
        acts.add(new Act(day, "event " + anchor, () -> stage.anchors().set(id, anchor, date, "Rehearsed")));
    }

    private Outcome outcome(UUID id) {
        JdbcClient jdbc = stage.jdbc();
        return new Outcome(
                stage.steps().position(id).orElseThrow().course(),
                stage.tokens().of(id, version),
                jdbc.sql("select queued_at from message where participant_id = ?")
                        .param(id)
                        .query((row, index) -> Sql.instant(row, "queued_at"))
                        .list(),
                jdbc.sql("select count(*) from audit_entry where participant_id = ? and action = 'window.reminded'")
                        .param(id)
                        .query(Integer.class)
                        .single(),
                jdbc.sql("select kind, raised_at from staff_task where participant_id = ?")
                        .param(id)
                        .query((row, index) -> new Outcome.Raised(
                                Sql.word(row, "kind", Concern.Kind.class), Sql.instant(row, "raised_at")))
                        .list());
    }

    /** Each draw has a generator of its own, so that changing one visit leaves the luck at the others as it was. */
    private Random random(String purpose) {
        byte[] hash =
                Hashes.digest((assumptions.seed() + "\n" + number + "\n" + purpose).getBytes(StandardCharsets.UTF_8));
        return new Random(ByteBuffer.wrap(hash).getLong());
    }

    private void moveTo(Instant instant) {
        if (instant.isAfter(now())) {
            stage.clock().set(instant);
        }
    }

    private Instant now() {
        return stage.clock().instant();
    }
}
