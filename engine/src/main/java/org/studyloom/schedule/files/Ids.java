package org.studyloom.schedule.files;

import java.util.HashSet;
import java.util.Set;

/** Hands out element ids that are valid in XML and not yet taken. */
final class Ids {
    private final Set<String> taken = new HashSet<>();

    String claim(String wanted) {
        String base = Character.isDigit(wanted.charAt(0)) ? "_" + wanted : wanted;
        String id = base;
        for (int n = 2; !taken.add(id); n++) {
            id = base + "_" + n;
        }
        return id;
    }
}
