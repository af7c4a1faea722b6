package org.studyloom.schedule.files;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

/** Collects what is wrong with a file, so that a designer learns of all of it at once. */
final class Findings {
    private static final int MAX_LISTED = 100;

    private final Set<Finding> errors = new LinkedHashSet<>();
    private final Set<Finding> warnings = new LinkedHashSet<>();

    private final Set<Finding> deadEnds = new LinkedHashSet<>();
    private final boolean toleratesDeadEnds;

    Findings() {
        this(false);
    }

    Findings(boolean toleratesDeadEnds) {
        this.toleratesDeadEnds = toleratesDeadEnds;
    }

    /** An error that the engine can still run: a step that nobody reaches, or one that somebody never leaves. */
    void deadEnd(Place place, String message) {
        if (!toleratesDeadEnds) {
            error(place, message);
        } else if (deadEnds.size() < MAX_LISTED) {
            deadEnds.add(place.finding(message));
        }
    }

    List<Finding> deadEnds() {
        return List.copyOf(deadEnds);
    }

    void error(Place place, String message) {
        if (errors.size() < MAX_LISTED) {
            errors.add(place.finding(message));
        }
    }

    void warn(Place place, String message) {
        if (warnings.size() < MAX_LISTED) {
            warnings.add(place.finding(message));
        }
    }

    /** Ends a stage of reading, because the next would only trip over the same faults. */
    void refuseIfAny() {
        if (!errors.isEmpty()) {
            throw Refusal.invalid(
                    Stream.concat(deadEnds.stream(), errors.stream()).toList());
        }
    }

    List<Finding> warnings() {
        return List.copyOf(warnings);
    }
}
