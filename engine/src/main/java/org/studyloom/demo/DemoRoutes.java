package org.studyloom.demo;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Anonymous;
import org.studyloom.access.SignedIn;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.workflow.TimeTravel;

@RestController
@OnlyInDemo
class DemoRoutes {
    private static final Duration LONGEST_MOVE = Duration.ofDays(366);

    private final TimeTravel timeTravel;
    private final Inbox inbox;
    private final Trail trail;
    private final Clock clock;

    record DemoTime(Instant now, @Nullable Instant nextTimerAt) {}

    /** One of the two. */
    record Move(@Nullable Instant to, @Nullable Duration by) {}

    DemoRoutes(TimeTravel timeTravel, Inbox inbox, Trail trail, Clock clock) {
        this.timeTravel = timeTravel;
        this.inbox = inbox;
        this.trail = trail;
        this.clock = clock;
    }

    @Anonymous
    @GetMapping("/api/demo")
    DemoTime time() {
        return new DemoTime(clock.instant(), timeTravel.nextTimer().orElse(null));
    }

    /**
     * Answers once every timer on the way has fired and its messages are in the inbox. What the timers do is no change
     * of the caller's, so an archived study's must not refuse it.
     */
    @SignedIn
    @Affects(Affects.Part.NOTHING)
    @PostMapping("/api/demo/clock")
    DemoTime move(@RequestBody Move move) {
        Instant now = clock.instant();
        Duration distance = distance(move, now);
        if (distance.compareTo(LONGEST_MOVE) > 0) {
            throw Refusal.invalid(move.to() == null ? "by" : "to", "The clock moves at most a year at a time.");
        }
        Instant target = distance.isNegative() ? now : now.plus(distance);
        trail.record(AuditEntry.of("demo.clock_moved", "Demo clock moved").change("now", now, target));
        timeTravel.advanceTo(target);
        return time();
    }

    @SignedIn
    @GetMapping("/api/demo/inbox")
    Page<Inbox.Email> inbox(@RequestParam(defaultValue = "") String to, @ParameterObject PageRequest page) {
        return page.slice(inbox.sentTo(to.strip()));
    }

    /** The clock ticks on while someone aims at the next timer, so an instant that has just passed is not an error. */
    private static Duration distance(Move move, Instant now) {
        Instant to = move.to();
        Duration by = move.by();
        if (to != null && by == null && to.isAfter(now.minus(Duration.ofHours(1)))) {
            return Duration.between(now, to);
        }
        if (by != null && to == null && !by.isNegative()) {
            return by;
        }
        throw (to == null) == (by == null)
                ? Refusal.invalid("to", "Give either an instant in \"to\" or a duration such as P1D in \"by\".")
                : Refusal.invalid(to == null ? "by" : "to", "The clock only moves forward.");
    }
}
