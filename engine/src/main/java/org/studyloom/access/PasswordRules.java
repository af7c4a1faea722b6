package org.studyloom.access;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What makes a password too weak. There are no rules about capitals or digits, which only breed "Password1!". */
final class PasswordRules {
    /** bcrypt ignores whatever follows. */
    static final int MAX_BYTES = 72;

    private static final int MIN_DISTINCT_CHARACTERS = 5;
    /** What must be left once everything that a guesser would try first is taken out. */
    private static final int MIN_UNGUESSABLE = 6;

    private static final int MIN_RUN = 4;
    private static final Pattern USUAL_WORDS =
            Pattern.compile("p[a@]ssw[o0]rd|studyloom|administrator|welcome|letmein|iloveyou|changeme");
    private static final String RUNS = "abcdefghijklmnopqrstuvwxyz\n01234567890\nqwertyuiop\nqwertzuiop\nazertyuiop\n"
            + "asdfghjkl\nzxcvbnm\n1qaz2wsx3edc4rfv\n1q2w3e4r5t6y";
    private static final String RUNS_BOTH_WAYS = RUNS + "\n" + new StringBuilder(RUNS).reverse();

    private PasswordRules() {}

    /** Says what is wrong with it, if anything is. */
    static Optional<String> fault(String password, int minLength, Account account) {
        if (password.codePointCount(0, password.length()) < minLength) {
            return Optional.of("Use at least " + minLength + " characters.");
        }
        if (isTooLong(password)) {
            return Optional.of("Use at most " + MAX_BYTES + " characters; accented ones count double.");
        }
        String rest = password.toLowerCase(Locale.ROOT).replace(account.username(), "");
        for (String word : account.name().toLowerCase(Locale.ROOT).split("\\s+", -1)) {
            rest = word.length() > 2 ? rest.replace(word, "") : rest;
        }
        rest = withoutRuns(USUAL_WORDS.matcher(rest).replaceAll(""));
        return password.chars().distinct().count() < MIN_DISTINCT_CHARACTERS || rest.length() < MIN_UNGUESSABLE
                ? Optional.of("This password is too easy to guess. A few unrelated words work well.")
                : Optional.empty();
    }

    static boolean isTooLong(String password) {
        return password.getBytes(StandardCharsets.UTF_8).length > MAX_BYTES;
    }

    private static String withoutRuns(String text) {
        StringBuilder rest = new StringBuilder();
        int start = 0;
        while (start < text.length()) {
            int end = start;
            while (end < text.length() && RUNS_BOTH_WAYS.contains(text.substring(start, end + 1))) {
                end++;
            }
            if (end - start >= MIN_RUN) {
                start = end;
            } else {
                rest.append(text.charAt(start));
                start++;
            }
        }
        return rest.toString();
    }
}
