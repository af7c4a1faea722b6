package org.studyloom.session;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.scoring.JudgedTrial;
import org.studyloom.scoring.Run;
import org.studyloom.scoring.Score;
import org.studyloom.scoring.Scored;
import org.studyloom.scoring.Scorers;
import org.studyloom.survey.Survey;

/** Reads a session's events in order, and then gives their hash and each instrument's scores. */
final class Transcript implements Consumer<SessionEvent> {
    /** About 14,000 trials. What is scored is held in memory, so it needs a bound. */
    private static final long MAX_SCORED_LENGTH = 4 * 1024 * 1024;

    private static final Set<String> SCORED_TYPES = Set.of(
            SessionEvent.BRANCH_TAKEN,
            SessionEvent.BRANCH_PASSED_OVER,
            SessionEvent.INSTRUMENT_STARTED,
            SessionEvent.TRIAL,
            SessionEvent.INSTRUMENT_FINISHED,
            SessionEvent.INSTRUMENT_SKIPPED);

    private final Session session;
    private final MessageDigest digest;
    private final Map<String, TreeMap<Integer, Attempt>> attemptsByStep = new HashMap<>();
    private final Map<String, Boolean> branches = new HashMap<>();
    private final Map<String, Scored> scoredByStep = new HashMap<>();
    private final Set<String> skipped = new HashSet<>();
    private final Set<SessionFlag> flags = EnumSet.noneOf(SessionFlag.class);
    private long scoredLength;

    /** An instrument runs at most once in each part of a session. */
    private static final class Attempt {
        final List<JsonNode> trials = new ArrayList<>();

        /** The data of its {@code instrument_finished} event. */
        JsonNode report = MissingNode.getInstance();

        boolean finished() {
            return !report.isMissingNode();
        }
    }

    Transcript(Session session) {
        this.session = session;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void accept(SessionEvent event) {
        digest.update(SessionEvents.line(event));
        if (event.part() > 0) {
            flags.add(SessionFlag.RESUMED);
        }
        String step = Objects.requireNonNullElse(event.step(), "");
        if (SCORED_TYPES.contains(event.type())) {
            // The allowance stands for the memory that even an empty event takes.
            scoredLength += Math.max(event.data().length(), 100);
            if (scoredLength > MAX_SCORED_LENGTH) {
                flags.add(SessionFlag.UNREADABLE_TRIALS);
                return;
            }
        }
        switch (event.type()) {
            case SessionEvent.INSTRUMENT_STARTED -> attempt(step, event.part());
            case SessionEvent.TRIAL -> attempt(step, event.part()).trials.add(event.tree());
            case SessionEvent.INSTRUMENT_FINISHED -> attempt(step, event.part()).report = event.tree();
            case SessionEvent.INSTRUMENT_SKIPPED -> skipped.add(step);
            case SessionEvent.BRANCH_TAKEN -> branches.put(step, true);
            case SessionEvent.BRANCH_PASSED_OVER -> branches.put(step, false);
            case SessionEvent.FULLSCREEN_MISSING -> flags.add(SessionFlag.NOT_FULLSCREEN);
            default -> {}
        }
    }

    /** Call it once, after the last event. */
    String sha256() {
        return HexFormat.of().formatHex(digest.digest());
    }

    /** Those about the session as a whole. */
    Set<SessionFlag> flags() {
        return flags;
    }

    /** Whether the device showed each step that has a branch, by key. */
    Map<String, Boolean> branches() {
        return branches;
    }

    /** Of the instruments that were begun and have been scored, by key. */
    Map<String, Scored> scored() {
        return scoredByStep;
    }

    /** Scores the first attempt that was finished, or else the last. */
    InstrumentScores score(InstrumentStep step) {
        TreeMap<Integer, Attempt> attempts = attemptsByStep.getOrDefault(step.key(), new TreeMap<>());
        String name = step.name().in("en");
        boolean wasSkipped = skipped.contains(step.key());
        boolean expected = session.status() == Session.Status.COMPLETED && !(wasSkipped && step.optional());
        if (attempts.isEmpty() && Boolean.FALSE.equals(branches.get(step.key()))) {
            return new InstrumentScores(
                    step.key(), name, InstrumentScores.Outcome.NOT_SHOWN, null, null, 0, 0, null, List.of(), List.of());
        }
        if (attempts.isEmpty()) {
            InstrumentScores.Outcome outcome =
                    wasSkipped ? InstrumentScores.Outcome.SKIPPED : InstrumentScores.Outcome.NOT_REACHED;
            List<SessionFlag> missing = expected ? List.of(SessionFlag.MISSING_TRIALS) : List.of();
            return new InstrumentScores(step.key(), name, outcome, null, null, 0, 0, null, List.of(), missing);
        }
        Map.Entry<Integer, Attempt> chosen = chosen(attempts);
        Attempt attempt = chosen.getValue();
        Scored scored = Scorers.score(step, run(step, chosen));
        scoredByStep.put(step.key(), scored);
        Set<SessionFlag> found = EnumSet.noneOf(SessionFlag.class);
        scored.flags().forEach(flag -> found.add(SessionFlag.of(flag)));
        boolean carriedOn = step.type().equals(Survey.TYPE)
                || attempt.trials.stream()
                        .anyMatch(trial -> trial.path("carried").asBoolean());
        if (!carriedOn && attempts.size() > 1) {
            found.add(SessionFlag.RESTARTED);
        }
        if (attempt.finished() ? attempt.report.path("trials").asInt() > attempt.trials.size() : expected) {
            found.add(SessionFlag.MISSING_TRIALS);
        }
        JsonNode refreshRate = attempt.report.path("refresh_rate_hz");
        return new InstrumentScores(
                step.key(),
                name,
                attempt.finished() ? InstrumentScores.Outcome.FINISHED : InstrumentScores.Outcome.UNFINISHED,
                scored.scorer(),
                chosen.getKey(),
                attempts.size(),
                attempt.trials.size(),
                refreshRate.isNumber() ? refreshRate.asDouble() : null,
                values(step, scored),
                List.copyOf(found));
    }

    /** Of the attempt that is scored. */
    List<JudgedTrial> trials(InstrumentStep step) {
        TreeMap<Integer, Attempt> attempts = attemptsByStep.get(step.key());
        return attempts == null ? List.of() : Scorers.judge(step, run(step, chosen(attempts)));
    }

    private static Map.Entry<Integer, Attempt> chosen(TreeMap<Integer, Attempt> attempts) {
        return attempts.entrySet().stream()
                .filter(entry -> entry.getValue().finished())
                .findFirst()
                .orElse(attempts.lastEntry());
    }

    private Run run(InstrumentStep step, Map.Entry<Integer, Attempt> attempt) {
        String seed = Session.seed(session.id(), step.key(), attempt.getKey());
        return new Run(
                seed,
                session.form(),
                attempt.getValue().trials,
                attempt.getValue().report.get("scores"));
    }

    static List<InstrumentScores.Value> values(InstrumentStep step, Scored scored) {
        return Scorers.declared(step).stream()
                .map(declared -> {
                    Score score = Objects.requireNonNull(scored.scores().get(declared.name()));
                    return new InstrumentScores.Value(
                            declared.name(),
                            declared.label(),
                            declared.unit(),
                            declared.primary(),
                            score.value(),
                            score.reason());
                })
                .toList();
    }

    private Attempt attempt(String step, int part) {
        return attemptsByStep.computeIfAbsent(step, key -> new TreeMap<>()).computeIfAbsent(part, key -> new Attempt());
    }
}
