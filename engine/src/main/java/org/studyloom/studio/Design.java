package org.studyloom.studio;

import java.util.Arrays;
import java.util.UUID;
import java.util.regex.Pattern;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;

/**
 * One thing that has versions and may have a draft.
 *
 * @param code a battery's code or a decision's id. A study has one schedule, whose code is {@code schedule}
 */
record Design(UUID studyId, Kind kind, String code) {
    private static final Pattern CODE = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.-]{0,199}");

    enum Kind {
        SCHEDULE,
        DECISION,
        BATTERY
    }

    /** As a route's path names it. */
    static Design at(UUID studyId, String kindWord, String code) {
        Kind kind = Arrays.stream(Kind.values())
                .filter(candidate -> Words.of(candidate).equals(kindWord))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("kind of design"));
        if (kind == Kind.SCHEDULE ? !code.equals(kindWord) : !CODE.matcher(code).matches()) {
            throw Refusal.invalid("code", "Use letters, digits, _ and -, starting with a letter.");
        }
        return new Design(studyId, kind, code);
    }

    /** "the schedule", "the battery core". */
    String inWords() {
        return "the " + Words.of(kind) + (kind == Kind.SCHEDULE ? "" : " " + code);
    }
}
