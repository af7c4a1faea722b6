package org.studyloom.schedule.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.charset.StandardCharsets;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

/** Writes templates for tests, with ' for " and the battery {@code core} on every visit. */
public final class Templates {
    /** The example in the designer's reference. */
    public static final String EXAMPLE = template(
            """
            'name': 'Example', 'duration_days': 365,
            'anchors': [{'id': 'clinic_visit', 'update': 'mutable'}],
            'bursts': [{'id': 'diary', 'origin': 'clinic_visit', 'interval_days': 28, 'occurrences': 3}],
            'reminder_config': {'reminders': [{'offset_hours': -24, 'channel': 'email', 'template': 'reminder_24h'}],
                                'escalation': {'after_hours': 72, 'notify_coordinator': true}}""",
            visit("baseline", "'name': 'Baseline'"),
            visit("week_4", "'day_offset': 28, 'window_before_days': 3, 'depends_on': 'baseline'"),
            visit("diary", """
                    'anchor': 'study_burst:diary', 'day_offset': 1, 'interval_days': 1, 'occurrences': 7,
                    'time_windows': [{'start': '08:00', 'length': 'PT2H'},
                                     {'start': '17:00', 'latest_start': '20:00', 'length': 'PT1H'}]"""));

    /** An arm branch that merges again, then a decision with a staff task on one path, and a wait. */
    public static final String BRANCHING = template(
            """
            'anchors': [{'id': 'surgery', 'name': 'Surgery', 'update': 'future_only'}],
            'branches': [{'id': 'by_arm', 'branch_on': 'arm', 'depends_on': 'baseline'},
                         {'id': 'by_score', 'decision': 'follow_up', 'depends_on': 'week_2'}],
            'staff_tasks': [{'id': 'call', 'role': 'investigator', 'due_hours': 48, 'instructions': 'One.\\nTwo.',
                             'depends_on': 'by_score', 'when': 'low'}],
            'waits': [{'id': 'operated', 'anchor': 'surgery', 'depends_on': 'baseline'}],
            'safety_thresholds': [{'event_code': 'baseline', 'instrument': 'dsst', 'score': 'correct', 'at_most': 5}]""",
            visit("baseline", ""),
            visit("training", "'day_offset': 1, 'depends_on': 'by_arm', 'when': 'treatment'"),
            visit("week_2", "'day_offset': 14, 'depends_on_any': ['training', 'by_arm'], 'if_missed': 'continue'"),
            visit("retest", "'day_offset': 30, 'depends_on': 'call'"),
            visit("recovery", "'anchor': 'surgery', 'day_offset': 3, 'depends_on': 'operated'"));

    private Templates() {}

    public static String template(String settings, String... visits) {
        return ("{" + settings + (settings.isEmpty() ? "" : ", ") + "'events': [" + String.join(", ", visits) + "]}")
                .replace('\'', '"');
    }

    public static String visit(String code, String settings) {
        return "{'event_code': '" + code + "', 'battery': 'core'" + (settings.isEmpty() ? "" : ", ") + settings + "}";
    }

    public static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    public static ScheduleFile read(String text) {
        return ScheduleFile.read(bytes(text));
    }

    static Refusal refusal(String text) {
        Refusal refusal = catchThrowableOfType(Refusal.class, () -> read(text));
        assertThat(refusal).as("a refusal").isNotNull();
        return refusal;
    }

    static Finding onlyError(String text) {
        return assertThat(refusal(text).findings()).singleElement().actual();
    }
}
