package org.studyloom.schedule.files;

import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;

/**
 * Where something was written.
 *
 * @param element a diagram's element id, or the id of a template's step
 * @param path a path from the top of a template, or from the element's properties; empty for neither
 */
record Place(@Nullable String element, String path) {
    static final Place FILE = new Place(null, "");

    static Place of(String element) {
        return element.isEmpty() ? FILE : new Place(element, "");
    }

    Place key(String key) {
        return new Place(element, path.isEmpty() ? key : path + "." + key);
    }

    Place index(int index) {
        return new Place(element, path + "[" + index + "]");
    }

    Finding finding(String message) {
        return new Finding(message, null, element, path.isEmpty() ? null : path, null, null);
    }
}
