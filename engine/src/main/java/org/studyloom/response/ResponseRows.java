package org.studyloom.response;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;
import org.studyloom.session.EnteredAnswers;
import org.studyloom.survey.Answers;
import org.studyloom.survey.Envelope;
import org.studyloom.survey.Item;
import org.studyloom.survey.Survey;

/** The tables of responses, items and item events. Rows are only ever added, under the participant's lock. */
@Component
class ResponseRows implements EnteredAnswers {
    static final String CURRENT = "not exists (select from survey_response later where later.previous_id = r.id)";

    private static final TypeReference<List<Finding>> FINDINGS = new TypeReference<>() {};
    private static final String COLUMNS = """
            id, first_id, previous_id, version, participant_id, window_id, session_id, battery_version_id, step_key,
            source, payload_sha256, errors, answered_at, recorded_at, actor_kind, actor_id, actor_name, reason
            """;

    private final JdbcClient jdbc;

    /** An event with the version that it belongs to. */
    record StoredEvent(UUID responseId, ItemEvent event) {}

    ResponseRows(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    void insert(Response response, byte[] payload, JsonNode qc) {
        Actor by = response.recordedBy();
        jdbc.sql("insert into survey_response (" + COLUMNS + ", accepted, payload, qc)"
                        + " values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?::json, ?, ?, ?, ?, ?, ?, ?, ?, ?::json)")
                .params(Arrays.asList(
                        response.id(),
                        response.firstId(),
                        response.previousId(),
                        response.version(),
                        response.participantId(),
                        response.windowId(),
                        response.sessionId(),
                        response.batteryVersionId(),
                        response.stepKey(),
                        Words.of(response.source()),
                        response.payloadSha256(),
                        Json.write(response.errors()),
                        Sql.time(response.answeredAt()),
                        Sql.time(response.recordedAt()),
                        Words.of(by.kind()),
                        by.id(),
                        by.name(),
                        response.reason(),
                        response.accepted(),
                        payload,
                        Json.write(qc)))
                .update();
    }

    void insertItems(Response response, UUID studyId, Survey survey, Map<String, JsonNode> answers) {
        List<Item> items = survey.items().stream()
                .filter(item -> answers.containsKey(item.name()))
                .toList();
        List<JsonNode> values = items.stream()
                .map(item -> Objects.requireNonNull(answers.get(item.name())))
                .toList();
        jdbc.sql("""
                insert into response_item
                select ?, ?, ?, item_oid, name, type, value::json,
                       case when type in ('string', 'text', 'code') then plain end,
                       case when type = 'boolean' then plain::boolean end,
                       case when type = 'integer' then plain::bigint end,
                       case when type = 'decimal' then plain::numeric end,
                       case when type = 'date' then plain::date end,
                       case when type = 'datetime' then plain::timestamp end,
                       case when type = 'time' then plain::time end
                from unnest(?::text[], ?::text[], ?::text[], ?::text[], ?::text[]) as given (item_oid, name, type, value, plain)
                """)
                .params(response.id(), studyId, response.participantId())
                .param(texts(items, Item::itemOid))
                .param(texts(items, Item::name))
                .param(texts(items, item -> Words.of(item.valueType())))
                .param(texts(values, Json::write))
                .param(texts(values, value -> Answers.text(value).replace("\0", "")))
                .update();
    }

    void insertEvents(Response response, List<ItemEvent> events) {
        jdbc.sql("""
                insert into item_audit_event
                select ?, place, item_oid, name, action, nullif(old, '')::json, nullif(new, '')::json, cause, at::timestamptz
                from unnest(?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[]) with ordinality
                    as given (item_oid, name, action, old, new, cause, at, place)
                """)
                .param(response.id())
                .param(texts(events, ItemEvent::itemOid))
                .param(texts(events, ItemEvent::name))
                .param(texts(events, event -> Words.of(event.action())))
                .param(texts(events, event -> event.oldValue() == null ? "" : Json.write(event.oldValue())))
                .param(texts(events, event -> event.newValue() == null ? "" : Json.write(event.newValue())))
                .param(texts(events, event -> Words.of(event.cause())))
                .param(texts(events, event -> event.at().toString()))
                .update();
    }

    Response get(UUID id) {
        return select("id = ?", id).stream().findFirst().orElseThrow(() -> Refusal.notFound("response"));
    }

    /** Oldest first. */
    List<Response> chain(UUID firstId) {
        return select("first_id = ? order by version", firstId);
    }

    List<Response> select(String condition, Object... values) {
        return jdbc.sql("select " + COLUMNS + " from survey_response r where " + condition)
                .params(values)
                .query(ResponseRows::read)
                .list();
    }

    Map<String, JsonNode> answers(UUID id) {
        Map<String, JsonNode> answers = new LinkedHashMap<>();
        jdbc.sql("select name, value_json from response_item where response_id = ? order by name")
                .param(id)
                .query(row -> {
                    answers.put(row.getString(1), Json.read(row.getString(2), JsonNode.class));
                });
        return answers;
    }

    List<StoredEvent> events(UUID firstId) {
        return jdbc.sql("""
                select e.* from item_audit_event e join survey_response r on r.id = e.response_id
                where r.first_id = ? order by r.version, e.place
                """)
                .param(firstId)
                .query((row, number) -> new StoredEvent(
                        Sql.id(row, "response_id"),
                        new ItemEvent(
                                row.getString("name"),
                                row.getString("item_oid"),
                                tree(row.getString("old_value")),
                                tree(row.getString("new_value")),
                                Sql.word(row, "cause", ItemEvent.Cause.class),
                                Sql.instant(row, "at"))))
                .list();
    }

    byte[] payload(UUID id) {
        return jdbc.sql("select payload from survey_response where id = ?")
                .param(id)
                .query((row, number) -> row.getBytes(1))
                .single();
    }

    List<PageQc> qc(UUID id) {
        String json = jdbc.sql("select qc from survey_response where id = ?")
                .param(id)
                .query(String.class)
                .single();
        return List.of(Json.read(json, PageQc[].class));
    }

    @Override
    public Map<String, JsonNode> of(UUID sessionId) {
        return select("session_id = ? and accepted and source <> 'device' and " + CURRENT, sessionId).stream()
                .collect(Collectors.toMap(Response::stepKey, response -> Envelope.of(answers(response.id()))));
    }

    private static <T> String[] texts(List<T> rows, Function<T, String> cell) {
        return rows.stream().map(cell).toArray(String[]::new);
    }

    private static @Nullable JsonNode tree(@Nullable String json) {
        return json == null ? null : Json.read(json, JsonNode.class);
    }

    private static Response read(ResultSet row, int number) throws SQLException {
        return new Response(
                Sql.id(row, "id"),
                Sql.id(row, "first_id"),
                Sql.idOrNull(row, "previous_id"),
                row.getInt("version"),
                Sql.id(row, "participant_id"),
                Sql.idOrNull(row, "window_id"),
                Sql.idOrNull(row, "session_id"),
                Sql.id(row, "battery_version_id"),
                row.getString("step_key"),
                Sql.word(row, "source", Response.Source.class),
                row.getString("payload_sha256"),
                Json.read(row.getString("errors"), FINDINGS),
                Sql.instant(row, "answered_at"),
                Sql.instant(row, "recorded_at"),
                new Actor(
                        Sql.word(row, "actor_kind", Actor.Kind.class),
                        Sql.id(row, "actor_id"),
                        row.getString("actor_name")),
                row.getString("reason"));
    }
}
