package org.studyloom.response;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.audit.Identities;
import org.studyloom.audit.Inspection;
import org.studyloom.audit.RecordCheck;
import org.studyloom.audit.RecordedEntry;
import org.studyloom.platform.Sql;
import org.studyloom.survey.Answers;

/** Hashes a response as it is stored, with its items and their history, for the trail and against it. */
@Component
class ResponseCheck implements RecordCheck {
    static final String DETAIL = "stored_sha256";

    /** Instants go in as numbers, so that the connection's zone does not matter. */
    private static final String DIGEST = """
            encode(sha256(payload || convert_to(json_build_array(
                id, first_id, previous_id, version, participant_id, window_id, session_id, battery_version_id, step_key,
                source, accepted, payload_sha256, errors, qc, extract(epoch from answered_at),
                extract(epoch from recorded_at), actor_kind, actor_id, actor_name, reason,
                (select json_agg(json_build_array(
                     study_id, participant_id, item_oid, name, value_type, value_json, value_text, value_bool, value_int,
                     value_decimal, value_date, value_datetime, value_time) order by item_oid collate "C")
                 from response_item where response_id = r.id),
                (select json_agg(json_build_array(
                     item_oid, name, action, old_value, new_value, cause, extract(epoch from at)) order by place)
                 from item_audit_event where response_id = r.id))::text, 'UTF8')), 'hex')
            """;

    private final JdbcClient jdbc;
    private final ResponseRows rows;

    private record Stored(UUID id, String step, String sha256) {}

    ResponseCheck(JdbcClient jdbc, ResponseRows rows) {
        this.jdbc = jdbc;
        this.rows = rows;
    }

    String sha256(UUID responseId) {
        return jdbc.sql("select " + DIGEST + "from survey_response r where id = ?")
                .param(responseId)
                .query(String.class)
                .single();
    }

    @Override
    public void check(Inspection inspection) {
        UUID participantId = inspection.participantId();
        if (participantId == null) {
            return;
        }
        Map<String, List<RecordedEntry>> recorded = new HashMap<>(inspection.bySubject("response"));
        List<Stored> responses = jdbc.sql("select id, step_key, " + DIGEST
                        + "as sha256 from survey_response r where participant_id = ? order by recorded_at")
                .param(participantId)
                .query((row, number) ->
                        new Stored(Sql.id(row, "id"), row.getString("step_key"), row.getString("sha256")))
                .list();
        for (Stored response : responses) {
            inspection.checked("answers");
            List<RecordedEntry> entries = recorded.remove(response.id().toString());
            if (entries == null) {
                inspection.fault(
                        "answers",
                        response.id(),
                        "Answers to " + response.step() + " are stored but not in the trail.");
            } else if (entries.stream().noneMatch(entry -> entry.detail(DETAIL).equals(response.sha256()))) {
                inspection.fault(
                        "answers",
                        response.id(),
                        "The stored answers to " + response.step() + " of "
                                + LocalDate.ofInstant(entries.get(0).at(), ZoneOffset.UTC) + " differ from the trail"
                                + editedItems(response.id(), entries) + ".");
            }
        }
        recorded.forEach((id, entries) -> inspection.fault(
                "answers",
                id,
                "Answers are in the trail but no longer stored: "
                        + entries.get(0).summary() + "."));
    }

    /** Names the questions where the trail holds the value itself. */
    private String editedItems(UUID responseId, List<RecordedEntry> entries) {
        Map<String, JsonNode> stored = rows.answers(responseId);
        Map<String, JsonNode> last = new TreeMap<>();
        entries.forEach(entry -> entry.changes().forEach(change -> last.put(change.field(), change.after())));
        last.entrySet()
                .removeIf(item -> Identities.isDigest(item.getValue())
                        || Answers.same(item.getValue(), stored.getOrDefault(item.getKey(), NullNode.getInstance())));
        return last.isEmpty() ? "" : ", at " + String.join(", ", last.keySet());
    }
}
