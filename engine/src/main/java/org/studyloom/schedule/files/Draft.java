package org.studyloom.schedule.files;

import java.util.Map;
import org.studyloom.schedule.Schedule;

/**
 * A schedule that has been read and not yet checked.
 *
 * @param top where the settings of the whole schedule were written
 * @param places where each step and flow was written, by id
 */
record Draft(Schedule schedule, Place top, Map<String, Place> places) {
    Place place(String id) {
        return places.getOrDefault(id, top);
    }

    /** A step as its designer knows it, in quotes. */
    String label(String id) {
        String element = place(id).element();
        return "\"" + (element == null ? id : element) + "\"";
    }
}
