package org.studyloom.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.RunningStudyTest;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;
import org.studyloom.schedule.Anchor;
import org.studyloom.schedule.Offer;
import org.studyloom.schedule.Window;
import org.studyloom.schedule.WindowKey;
import org.studyloom.schedule.versions.ScheduleVersion;

/** Drives random schedules and events through Camunda. {@code -Dcourses=500} tries more of them. */
class EngineFollowsTimelineTest extends RunningStudyTest {
    static final List<String> ZONES =
            List.of("America/New_York", "Europe/Berlin", "Asia/Kolkata", "Australia/Lord_Howe", "America/Santiago");

    @Autowired
    LifeEvents lifeEvents;

    @Autowired
    Anchors anchors;

    @Autowired
    Remedies remedies;

    @Autowired
    Amendments amendments;

    @Autowired
    WindowRows rows;

    Random random;
    Participant participant;
    Prediction prediction;
    final List<String> story = new ArrayList<>();

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("courses", 16));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void whatTheEngineDoesIsWhatTheCoursePredicts(long seed) {
        random = new Random(seed * 7919);
        // Each of the zones but Kolkata changes its clocks within the following month.
        clock.freezeAt(at("2027-03-08T00:00").plus(Duration.ofMinutes(random.nextInt(20 * 24 * 60))));
        ScheduleVersion version = publishRandom();
        participant = enrol("S-" + seed, "control", pick(ZONES), null);
        prediction = new Prediction(version.schedule(), participant, clock.instant());

        for (int event = 0; event < 25 && prediction.withdrawnAt == null; event++) {
            // The odd second keeps events off the instants of timers, where either order would be right.
            pass(Duration.ofMinutes(random.nextInt(24 * 60)).plusSeconds(1));
            happen();
            compare();
        }
        if (prediction.withdrawnAt == null) {
            if (prediction.paused) {
                togglePause();
            }
            setAnchor("clinic");
        }
        pass(Duration.ofDays(200));

        assertThat(instances(participant)).as(story::toString).isEmpty();
        assertThat(prediction.windows).as(story::toString).allMatch(window -> window.isSettled(clock.instant()));
    }

    private void pass(Duration duration) {
        advance(duration);
        prediction.advanceTo(clock.instant());
        compare();
    }

    private void compare() {
        assertThat(rows.of(participant.id()).stream()
                        .filter(row -> row.window().offer() != Offer.REMOVED)
                        .map(row -> describe(row.window(), Words.of(row.state()))))
                .as(story::toString)
                .containsExactlyInAnyOrderElementsOf(prediction.shown().stream()
                        .map(window -> describe(window, Words.of(window.stateAt(clock.instant()))))
                        .toList());
        assertThat(timesOf(participant, "window.reminded")).as(story::toString).isEqualTo(prediction.reminders);
        assertThat(timesOf(participant, "window.missed")).as(story::toString).isEqualTo(prediction.misses);
    }

    private static String describe(Window window, String state) {
        return (window.key().occurrence() < 0 ? window.key().eventCode() : window.key()) + " " + window.span() + " "
                + state;
    }

    private void happen() {
        Instant now = clock.instant();
        Predicate<Window> open = window -> window.stateAt(now).isOpen();
        Predicate<Window> lapsed = window -> window.stateAt(now).isMissed() && !window.isAnswered();
        int roll = random.nextInt(100);
        if (roll < 35) {
            some("finish", open, (id, window) -> finish(id, window, now));
        } else if (roll < 45) {
            some(
                    "deliver late",
                    lapsed,
                    (id, window) -> finish(id, window, window.times().opensAt()));
        } else if (roll < 52) {
            some("start", open, (id, window) -> {
                calendar.started(id, now);
                prediction.change(window.key(), same -> same.started(now));
            });
        } else if (roll < 56) {
            some("decline", open, (id, window) -> {
                calendar.declined(id, now);
                prediction.change(window.key(), same -> same.declined(now));
            });
        } else if (roll < 62) {
            some("extend", open.or(lapsed), (id, window) -> {
                Instant closesAt =
                        (window.times().isOver(now) ? now : window.times().closesAt()).plusSeconds(90_030);
                remedies.extend(id, closesAt, "Extended");
                prediction.change(window.key(), same -> same.closingAt(closesAt, now));
            });
        } else if (roll < 66) {
            some("cancel", window -> !window.isSettled(now), (id, window) -> {
                remedies.cancel(id, "Cancelled");
                prediction.change(window.key(), same -> same.cancelled(now));
            });
        } else if (roll < 80) {
            setAnchor(random.nextInt(3) == 0 ? "enrollment" : "clinic");
        } else if (roll < 86) {
            move(ZoneId.of(pick(ZONES)));
        } else if (roll < 93 || prediction.paused) {
            togglePause();
        } else if (roll < 99) {
            ScheduleVersion next = publishRandom();
            String obstacle =
                    amendments.apply(participant.id(), next, "Amended").obstacle();
            if (obstacle == null) {
                prediction.amend(next.schedule());
            } else {
                assertThat(obstacle).contains("in the middle of");
            }
        } else {
            tell("withdraw");
            lifeEvents.withdraw(participant.id(), "Withdrew");
            prediction.withdrawnAt = now;
            prediction.recompute();
        }
    }

    private interface WindowEvent {
        void happen(UUID id, Window window);
    }

    private void some(String what, Predicate<Window> eligible, WindowEvent event) {
        List<Window> windows = prediction.shown().stream()
                .filter(window -> window.key().occurrence() >= 0)
                .filter(eligible)
                .toList();
        if (!windows.isEmpty()) {
            Window window = pick(windows);
            tell(what + " " + window.key());
            event.happen(idOf(window.key()), window);
        }
    }

    private UUID idOf(WindowKey key) {
        return rows.of(participant.id()).stream()
                .filter(row -> row.window().key().equals(key))
                .findFirst()
                .orElseThrow()
                .id();
    }

    private void finish(UUID id, Window window, Instant at) {
        assertThat(calendar.finished(id, at, at)).as(story::toString).isTrue();
        prediction.finish(window.key(), at);
    }

    private void setAnchor(String id) {
        LocalDate day = LocalDate.ofInstant(clock.instant(), prediction.zone).plusDays(random.nextInt(9) - 4);
        Anchor anchor = new Anchor(day.atStartOfDay(prediction.zone).toInstant(), prediction.zone);
        tell(id + " on " + day);
        anchors.set(participant.id(), id, anchor, "Set");
        prediction.setAnchor(id, anchor);
    }

    private void move(ZoneId zone) {
        if (!zone.equals(prediction.zone)) {
            tell("move to " + zone);
            lifeEvents.changeZone(participant.id(), zone, "Moved");
            prediction.zone = zone;
            prediction.recompute();
        }
    }

    private void togglePause() {
        tell(prediction.paused ? "resume" : "pause");
        if (prediction.paused) {
            lifeEvents.resume(participant.id(), "Back");
        } else {
            lifeEvents.pause(participant.id(), "Away");
        }
        prediction.paused = !prediction.paused;
        prediction.recompute();
    }

    /** Some random schedules have a visit that can never open, which publishing rightly refuses. */
    private ScheduleVersion publishRandom() {
        while (true) {
            String template = randomTemplate();
            try {
                ScheduleVersion version = publish(template);
                tell(template);
                return version;
            } catch (Refusal refusal) {
                assertThat(refusal).hasMessageContaining("unreachable");
            }
        }
    }

    private String randomTemplate() {
        List<String> events = new ArrayList<>();
        List<String> singles = new ArrayList<>();
        for (int i = 0, count = 2 + random.nextInt(4); i < count; i++) {
            List<String> choices = new ArrayList<>(List.of("enrollment", "enrollment", "clinic", "study_burst:b"));
            singles.forEach(code -> choices.add("visit:" + code + ":completed"));
            String anchor = pick(choices);
            boolean daily = random.nextInt(3) == 0;
            StringBuilder event = new StringBuilder(
                            "{'event_code': 'v%d', 'battery': 'core', 'anchor': '%s'".formatted(i, anchor))
                    .append(", 'day_offset': " + random.nextInt(2 + 2 * i))
                    .append(daily ? ", 'interval_days': 1, 'occurrences': " + (2 + random.nextInt(3)) : "")
                    .append(
                            random.nextInt(3) == 0
                                    ? ", 'time_windows': [{'start': '02:30', 'latest_start': '09:00', 'length': 'PT12H'}]"
                                    : ", 'window_after_days': " + (daily ? 0 : random.nextInt(4)));
            if (!singles.isEmpty() && random.nextBoolean()) {
                String earlier = singles.size() > 1 && random.nextBoolean()
                        ? String.join("', '", singles.subList(singles.size() - 2, singles.size()))
                        : pick(singles);
                event.append(", 'depends_on': ['" + earlier + "']")
                        .append(random.nextBoolean() ? ", 'if_missed': 'continue'" : "");
            }
            events.add(event + "}");
            if (!daily && !anchor.startsWith("study_burst")) {
                singles.add("v" + i);
            }
        }
        return """
                {'name': 'Random', 'anchors': [{'id': 'clinic'}],
                 'bursts': [{'id': 'b', 'origin': 'clinic', 'interval_days': 6, 'occurrences': 2}], 'events': [%s],
                 'reminder_config': {'reminders': [{'offset_hours': %d, 'template': 'reminder'}],
                   'escalation': {'after_hours': 30}}}
                """.formatted(String.join(",\n", events), 3 + random.nextInt(20));
    }

    private void tell(String event) {
        story.add("\n" + clock.instant() + " " + event);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
