package org.studyloom.schedule;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Counts of offered windows. Persistent windows and optional visits are left out. */
public record Adherence(long compliant, long noncompliant, long unknown) {
    public static final Adherence NONE = new Adherence(0, 0, 0);

    public static Adherence of(Collection<Window> windows, Instant now) {
        Adherence sum = NONE;
        for (Window window : windows) {
            sum = window.terms().counted() ? sum.plus(window.stateAt(now), 1) : sum;
        }
        return sum;
    }

    public Adherence plus(WindowState state, long count) {
        return new Adherence(
                compliant + (state == WindowState.COMPLETED ? count : 0),
                noncompliant + (state.isMissed() ? count : 0),
                unknown + (state.isOpen() ? count : 0));
    }

    public Adherence plus(Adherence other) {
        return new Adherence(compliant + other.compliant, noncompliant + other.noncompliant, unknown + other.unknown);
    }

    @JsonProperty
    public long offered() {
        return compliant + noncompliant + unknown;
    }

    /** Rounded down; null when nothing was offered. */
    @JsonProperty
    public @Nullable Integer adherencePercent() {
        return percent(compliant);
    }

    @JsonProperty
    public @Nullable Integer noncompliancePercent() {
        return percent(noncompliant);
    }

    /** Nobody is below a threshold merely because their windows are still open. */
    public boolean isBelow(int thresholdPercent) {
        Integer percent = adherencePercent();
        return noncompliant > 0 && percent != null && percent < thresholdPercent;
    }

    private @Nullable Integer percent(long part) {
        return offered() == 0 ? null : Integer.valueOf((int) (100 * part / offered()));
    }
}
