package org.studyloom.embedded;

import java.util.List;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

/** Refusals to start, worded for whoever typed the command. */
public final class CannotStart {
    private CannotStart() {}

    public static Refusal because(String message) {
        return Refusal.invalid(List.of(Finding.of(message)));
    }
}
