package org.studyloom.alert;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import org.studyloom.audit.RecordedEntry;
import org.studyloom.platform.Actor;

/** What counts as suspicious: so many entries of a kind, about the same person or address, within so many minutes. */
enum Rule {
    LOCKED_ACCOUNT("account\\.locked", 1, 15),
    WRONG_CREDENTIALS("(sign_in|reauthentication)\\.failed", 5, 15),
    GUESSING_ADDRESS("(sign_in|reauthentication)\\.failed|api_key\\.refused", 20, 15),
    MANY_EXPORTS("export\\.(?!report).*", 10, 60),
    MANY_DOWNLOADS("export\\.report|\\w+\\.downloaded", 50, 60),
    MANY_IDENTITIES("participant\\.contact_viewed|consent\\.(copy_fetched|reasons_viewed)", 50, 60),
    FAILED_INTEGRITY("integrity\\.failed", 1, 60);

    private final String actions;
    private final int threshold;
    private final int minutes;

    Rule(String actions, int threshold, int minutes) {
        this.actions = actions;
        this.threshold = threshold;
        this.minutes = minutes;
    }

    /** A regular expression for the actions that any rule counts. */
    static String watchedActions() {
        return Arrays.stream(values()).map(rule -> rule.actions).collect(Collectors.joining("|", "^(", ")$"));
    }

    /** Whom the entry counts against, if it counts at all. */
    Optional<String> who(RecordedEntry entry) {
        if (!entry.action().matches(actions)) {
            return Optional.empty();
        }
        RecordedEntry.Subject subject = entry.subject();
        String who = switch (this) {
            case LOCKED_ACCOUNT, WRONG_CREDENTIALS, FAILED_INTEGRITY -> subject == null ? "" : subject.id();
            case GUESSING_ADDRESS -> entry.detail("address");
            case MANY_EXPORTS, MANY_DOWNLOADS, MANY_IDENTITIES ->
                entry.actor().kind() == Actor.Kind.STAFF ? entry.actor().id().toString() : "";
        };
        return Optional.of(who).filter(known -> !known.isEmpty());
    }

    /** Administrators read it, so it names no participant. */
    String describe(RecordedEntry last) {
        String within = " within " + minutes + " minutes";
        return switch (this) {
            case LOCKED_ACCOUNT, FAILED_INTEGRITY -> last.summary() + ".";
            case WRONG_CREDENTIALS ->
                threshold + " wrong credentials for one account" + within + ". The last: " + last.summary() + ".";
            case GUESSING_ADDRESS -> threshold + " refused credentials from " + last.detail("address") + within + ".";
            case MANY_EXPORTS -> last.actor().name() + " made " + threshold + " exports" + within + ".";
            case MANY_DOWNLOADS -> last.actor().name() + " downloaded " + threshold + " records" + within + ".";
            case MANY_IDENTITIES ->
                last.actor().name() + " looked at identities " + threshold + " times" + within + ".";
        };
    }

    int threshold() {
        return threshold;
    }

    Duration window() {
        return Duration.ofMinutes(minutes);
    }
}
