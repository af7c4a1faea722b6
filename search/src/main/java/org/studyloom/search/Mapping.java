package org.studyloom.search;

import java.io.InputStream;
import java.util.Locale;
import java.util.Objects;

/** The kinds of index. A change to a mapping's file raises its version, and running servers then rebuild that index. */
public enum Mapping {
    AUDIT(1),
    SESSIONS(1),
    WINDOWS(1);

    private final int version;

    Mapping(int version) {
        this.version = version;
    }

    /** The name that readers use. */
    String alias(String prefix) {
        return prefix + "-" + word();
    }

    /** How the names of the indexes with this version of the mapping begin. */
    String stem(String prefix) {
        return alias(prefix) + "-v" + version + "-";
    }

    InputStream open() {
        return Objects.requireNonNull(Mapping.class.getResourceAsStream(word() + "-v" + version + ".json"));
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
