package org.studyloom.notification;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Refusal;

/**
 * The plain text of a template, with placeholders such as <code>{visit}</code>.
 *
 * @param subject also a push notification's title
 * @param body the email
 * @param shortText the SMS, to which the link is added, and the push notification
 */
record Wording(String subject, String body, String shortText) {
    private static final List<String> PLACEHOLDERS =
            List.of("study", "site", "code", "visit", "opens", "closes", "link");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]*)}");
    private static final String LINK = "{link}";

    /** Trims what a user wrote, or refuses it. */
    Wording checked() {
        Wording wording = new Wording(
                text("subject", subject, 200), text("body", body, 5000), text("short_text", shortText, 300));
        if (!wording.body.contains(LINK)) {
            throw Refusal.invalid("body", "Put {link} in the email, or the participant has no way to start.");
        }
        if (wording.subject.contains(LINK)) {
            throw Refusal.invalid("subject", "Keep {link} out of the subject, since it signs the participant in.");
        }
        if (wording.shortText.contains(LINK)) {
            throw Refusal.invalid("short_text", "Leave {link} out of the short text. It is added at the end.");
        }
        return wording;
    }

    /** Values are put in once and as they are, so a visit named "{link}" stays just that. */
    Wording filledWith(Map<String, String> values) {
        return new Wording(fill(subject, values).replaceAll("\\s+", " "), fill(body, values), fill(shortText, values));
    }

    private static String fill(String text, Map<String, String> values) {
        return PLACEHOLDER
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(values.getOrDefault(found.group(1), found.group())));
    }

    private static String text(String path, @Nullable String given, int maxLength) {
        String text = Refusal.requiredText(path, given, maxLength);
        Matcher found = PLACEHOLDER.matcher(text);
        while (found.find()) {
            if (!PLACEHOLDERS.contains(found.group(1))) {
                throw Refusal.invalid(
                        path,
                        found.group() + " is not a placeholder. Use {" + String.join("}, {", PLACEHOLDERS) + "}.");
            }
        }
        return text;
    }
}
