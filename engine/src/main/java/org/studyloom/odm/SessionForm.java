package org.studyloom.odm;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.studyloom.export.Form;
import org.studyloom.platform.Words;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Session;
import org.studyloom.survey.ValueType;

/** The form in each event that says how its session went. ODM has no other place for a visit's date or an arm. */
final class SessionForm {
    /** No step can have its key. */
    static final Form FORM = new Form(
            "",
            "",
            "F.SESSION",
            "Session",
            Form.Kind.TASK,
            List.of(
                    field("session_id", ValueType.STRING, "Session"),
                    field("arm", ValueType.STRING, "Arm"),
                    field("started_at", ValueType.DATETIME, "Started"),
                    field("finished_at", ValueType.DATETIME, "Finished"),
                    field("timezone", ValueType.STRING, "Participant's time zone"),
                    field("language", ValueType.STRING, "Language"),
                    field("flags", ValueType.STRING, "Quality flags"),
                    field("battery_sha256", ValueType.STRING, "SHA-256 of the battery version"),
                    field("events_sha256", ValueType.STRING, "SHA-256 of the raw events")),
            List.of(),
            Map.of());

    private SessionForm() {}

    static Map<String, String> values(ScoredSession scored) {
        Session session = scored.session();
        Map<String, String> values = new HashMap<>();
        values.put("session_id", session.id().toString());
        values.put("arm", Objects.toString(scored.arm(), ""));
        values.put("started_at", session.startedAt().toString());
        values.put("finished_at", Objects.toString(session.finishedAt(), ""));
        values.put("timezone", scored.timezone());
        values.put("language", session.language());
        values.put("flags", session.flags().stream().map(Words::of).collect(Collectors.joining(" ")));
        values.put("battery_sha256", Objects.toString(scored.batterySha256(), ""));
        values.put("events_sha256", Objects.toString(scored.eventsSha256(), ""));
        values.values().removeIf(String::isEmpty);
        return values;
    }

    private static Form.Field field(String name, ValueType type, String label) {
        return new Form.Field(name, "IT.SESSION." + name, type, label, Map.of(), null, Map.of());
    }
}
