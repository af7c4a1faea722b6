package org.studyloom.session;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.springframework.stereotype.Service;
import org.studyloom.calendar.Calendar;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.BatteryVersion;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.link.SignIn;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Json;
import org.studyloom.platform.MovableClock;
import org.studyloom.scoring.Branching;
import org.studyloom.scoring.Run;
import org.studyloom.scoring.Scored;
import org.studyloom.scoring.Scorers;
import org.studyloom.scoring.SyntheticRuns;

/** Made-up sessions for the demo study and for tests. They take the same path as a device's, and say that they are synthetic. */
@Service
public class SyntheticSessions {
    private static final Duration LENGTH = Duration.ofMinutes(3);

    private final Starts starts;
    private final EventUploads uploads;
    private final Endings endings;
    private final Calendar calendar;
    private final Participants participants;
    private final Batteries batteries;
    private final MovableClock clock;

    SyntheticSessions(
            Starts starts,
            EventUploads uploads,
            Endings endings,
            Calendar calendar,
            Participants participants,
            Batteries batteries,
            MovableClock clock) {
        this.starts = starts;
        this.uploads = uploads;
        this.endings = endings;
        this.calendar = calendar;
        this.participants = participants;
        this.batteries = batteries;
        this.clock = clock;
    }

    /** Does an instrument, given the seed of its stimuli. */
    public interface Player {
        Run play(InstrumentStep step, String seed);
    }

    /** Does a battery of DSSTs with so many right and wrong answers. */
    public UUID dsst(UUID windowId, Instant startedAt, int correct, int wrong) {
        return play(windowId, startedAt, evenly(correct, wrong));
    }

    /** Does the window's battery, and finishes three minutes after starting or now, whichever is earlier. */
    public UUID play(UUID windowId, Instant startedAt, Player player) {
        CalendarWindow window = calendar.window(windowId);
        Participant participant = participants.get(window.participantId());
        BatteryVersion version =
                batteries.latest(participant.studyId(), window.battery()).orElseThrow();
        UUID id = UUID.randomUUID();
        Instant now = clock.instant();
        Instant finishedAt = startedAt.plus(LENGTH).isAfter(now) ? now : startedAt.plus(LENGTH);
        SignIn sender = new SignIn(id, participant.id(), participant.id(), false, now, now, null);
        // A real device keeps real time, whatever the demo's clock shows.
        Duration shift = clock.offset();
        DeviceClock deviceClock = new DeviceClock(shift.toMillis(), null, null);
        JsonNode device = Json.MAPPER.createObjectNode().put("platform", "synthetic");

        starts.start(
                sender,
                new Starts.SessionStart(
                        id,
                        windowId,
                        version.id(),
                        0,
                        null,
                        device,
                        startedAt.minusMillis(shift.toMillis()),
                        deviceClock));
        uploads.append(participant.id(), id, events(id, version, startedAt.minus(shift), player));
        endings.end(sender, id, new Endings.SessionEnding(null, finishedAt.minusMillis(shift.toMillis()), deviceClock));
        return id;
    }

    /** What a device would upload for such a session. */
    public static List<SessionEvent> events(UUID id, BatteryVersion version, Instant at, int correct, int wrong) {
        return events(id, version, at, evenly(correct, wrong));
    }

    private static Player evenly(int correct, int wrong) {
        return (step, seed) -> SyntheticRuns.dsst(step, seed, 0, correct, wrong);
    }

    private static List<SessionEvent> events(UUID id, BatteryVersion version, Instant at, Player player) {
        List<SessionEvent> events = new ArrayList<>();
        Map<String, Scored> finished = new HashMap<>();
        for (InstrumentStep step : version.battery().instruments()) {
            Optional<Boolean> shown = version.battery().branches().stream()
                    .filter(branch -> branch.step().equals(step.key()))
                    .map(branch ->
                            new Branching(id, null, finished).decide(branch).shown())
                    .findFirst();
            shown.map(taken -> taken ? SessionEvent.BRANCH_TAKEN : SessionEvent.BRANCH_PASSED_OVER)
                    .ifPresent(type -> events.add(new SessionEvent(0, events.size(), type, step.key(), at, "{}")));
            if (!shown.orElse(true)) {
                continue;
            }
            Run run = player.play(step, Session.seed(id, step.key(), 0));
            finished.put(step.key(), Scorers.score(step, run));
            for (JsonNode trial : run.trials()) {
                events.add(new SessionEvent(0, events.size(), SessionEvent.TRIAL, step.key(), at, Json.write(trial)));
            }
            JsonNode report = Json.MAPPER
                    .createObjectNode()
                    .put("trials", run.trials().size())
                    .put("refresh_rate_hz", 60)
                    .set("scores", run.deviceScores());
            events.add(new SessionEvent(
                    0, events.size(), SessionEvent.INSTRUMENT_FINISHED, step.key(), at, Json.write(report)));
        }
        return events;
    }
}
