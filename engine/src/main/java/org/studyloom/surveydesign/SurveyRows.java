package org.studyloom.surveydesign;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Actor;
import org.studyloom.platform.ClusterLock;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;
import org.studyloom.survey.Form;
import org.studyloom.survey.Item;
import org.studyloom.survey.Profile;
import org.studyloom.survey.Survey;

/** The tables of surveys' versions and releases. Rows are only ever added. */
@Component
class SurveyRows {
    private static final TypeReference<List<Item>> ITEMS = new TypeReference<>() {};
    private static final String JOINED =
            " from survey_version v left join survey_release r on r.form_version_id = v.id where ";
    private static final String RELEASED =
            " from survey_version v join survey_release r on r.form_version_id = v.id where ";
    private static final String COLUMNS = """
            v.id, v.study_id, v.code, v.version, v.title, v.created_at, v.created_by,
            r.transpile_profile, r.timeline_sha256, r.released_at, r.released_by
            """;

    private final JdbcClient jdbc;
    private final Clock clock;

    /** @param questionMap the entries that the designer gave, on top of those of the release before */
    record SurveySource(JsonNode surveyjsSchema, JsonNode questionMap) {}

    SurveyRows(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /** Until the transaction ends, nobody else saves or releases a survey of this study. */
    void lock(UUID studyId) {
        ClusterLock.takeTurn(jdbc, "survey" + studyId);
    }

    SurveyVersion add(UUID studyId, Form form, String title, SurveySource source) {
        UUID id = UUID.randomUUID();
        jdbc.sql("insert into survey_version values (?, ?, ?, ?, ?, ?, ?, ?, ?)")
                .params(id, studyId, form.code(), form.version(), title)
                .params(Json.write(source.surveyjsSchema()), Json.write(source.questionMap()))
                .param(Sql.time(clock.instant()))
                .param(Actor.current().name())
                .update();
        return get(id);
    }

    void release(UUID id, Survey survey) {
        jdbc.sql("insert into survey_release values (?, ?, ?, ?, ?, ?, ?)")
                .params(
                        id,
                        Words.of(survey.manifest().transpileProfile()),
                        survey.manifest().timelineSha256())
                .params(Json.canonical(survey), Json.write(survey.items()))
                .param(Sql.time(clock.instant()))
                .param(Actor.current().name())
                .update();
    }

    SurveyVersion get(UUID id) {
        return select("", "v.id = ?", id).stream().findFirst().orElseThrow(() -> Refusal.notFound("survey"));
    }

    List<SurveyVersion> latestOfEach(UUID studyId, boolean released) {
        String only = released ? " and r.released_at is not null" : "";
        return select("distinct on (v.code) ", "v.study_id = ?" + only + " order by v.code, v.version desc", studyId);
    }

    List<SurveyVersion> newestFirst(UUID studyId, String code) {
        return select("", "v.study_id = ? and v.code = ? order by v.version desc", studyId, code);
    }

    SurveySource source(UUID id) {
        return jdbc.sql("select surveyjs_schema, question_map from survey_version where id = ?")
                .param(id)
                .query((row, number) -> new SurveySource(
                        Json.read(row.getString(1), JsonNode.class), Json.read(row.getString(2), JsonNode.class)))
                .single();
    }

    /** The release of that version, or else the latest. */
    Optional<Survey> released(UUID studyId, String code, @Nullable Integer version) {
        return jdbc.sql(
                        "select r.content" + RELEASED
                                + "v.study_id = ? and v.code = ? and v.version = coalesce(?::int, v.version) order by v.version desc limit 1")
                .params(studyId, code)
                .param(version)
                .query((row, number) -> Json.read(row.getString(1), Survey.class))
                .optional();
    }

    /** The question map of the last release before this version. */
    List<Item> itemsBefore(UUID studyId, Form form) {
        return items(
                "v.study_id = ? and v.code = ? and v.version < ? order by v.version desc limit 1",
                studyId,
                form.code(),
                form.version());
    }

    /** Every item that any of the study's surveys has ever released. */
    List<Item> allItems(UUID studyId) {
        return items("v.study_id = ?", studyId);
    }

    private List<Item> items(String condition, Object... values) {
        return jdbc
                .sql("select r.question_map" + RELEASED + condition)
                .params(values)
                .query(String.class)
                .list()
                .stream()
                .flatMap(json -> Json.read(json, ITEMS).stream())
                .toList();
    }

    private List<SurveyVersion> select(String distinct, String condition, Object... values) {
        return jdbc.sql("select " + distinct + COLUMNS + JOINED + condition)
                .params(values)
                .query((row, number) -> new SurveyVersion(
                        Sql.id(row, "id"),
                        Sql.id(row, "study_id"),
                        row.getString("code"),
                        row.getInt("version"),
                        row.getString("title"),
                        Sql.instant(row, "created_at"),
                        row.getString("created_by"),
                        row.getString("transpile_profile") == null
                                ? null
                                : Sql.word(row, "transpile_profile", Profile.class),
                        row.getString("timeline_sha256"),
                        Sql.instantOrNull(row, "released_at"),
                        row.getString("released_by")))
                .list();
    }
}
