package org.studyloom.access;

import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Refusal;

/**
 * The instruments of one study whose data a caller may have.
 *
 * @param withheldKeys the keys of the battery steps that run any other instrument
 */
public record InstrumentScope(Set<String> withheldKeys) {
    public static final InstrumentScope ALL = new InstrumentScope(Set.of());

    public InstrumentScope {
        withheldKeys = Set.copyOf(withheldKeys);
    }

    public boolean isAll() {
        return withheldKeys.isEmpty();
    }

    /** A null key stands for something that belongs to no step, such as the start of a session. */
    public boolean includes(@Nullable String stepKey) {
        return stepKey == null || !withheldKeys.contains(stepKey);
    }

    public void require(String stepKey) {
        if (!includes(stepKey)) {
            throw Refusal.forbidden("This instrument is withheld from you. Ask the study's administrator.");
        }
    }

    /** For a whole that cannot be split by instrument, such as a signed casebook. */
    public void requireAll() {
        if (!isAll()) {
            throw Refusal.forbidden("This may hold data of an instrument that is withheld from you.");
        }
    }

    /** An SQL condition on a column of step keys, such as {@code r.step_key}. It needs no parameters. */
    public String sql(String column) {
        if (isAll()) {
            return " true ";
        }
        String keys = withheldKeys.stream()
                .sorted()
                .map(key -> "'" + key.replace("'", "''") + "'")
                .collect(Collectors.joining(", "));
        return " (" + column + " is null or " + column + " not in (" + keys + ")) ";
    }
}
