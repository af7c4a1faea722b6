package org.studyloom.schedule.files;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

/** Collects what is wrong with a file, so that a designer learns of all of it at once. */
final class Findings {
    private static final int MAX_LISTED = 100;

    private final Set<Finding> errors = new LinkedHashSet<>();
    private final Set<Finding> warnings = new LinkedHashSet<>();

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
            throw Refusal.invalid(List.copyOf(errors));
        }
    }

    List<Finding> warnings() {
        return List.copyOf(warnings);
    }
}
