package org.studyloom.surveydesign;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.platform.UserFile;
import org.studyloom.studypackage.DesignPart;
import org.studyloom.studypackage.PackageJson;
import org.studyloom.survey.Profile;
import org.studyloom.survey.Transpilation;
import org.studyloom.survey.Transpiler;

/**
 * Surveys in a study package. A release's hash covers its version number, so the drafts that took the numbers before it
 * come along, as earlier versions without a profile.
 */
@Component
record SurveyPart(Surveys surveys, SurveyRows rows, JdbcClient jdbc) implements DesignPart {
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    private record SurveySettings(
            boolean draft,
            @Nullable Profile profile,
            @Nullable ObjectNode questionMap) {}

    @Override
    public Kind kind() {
        // Laid out a value to a line, a survey is several times the size that the transpiler limits.
        return new Kind("survey", "surveys", 5 * Transpiler.MAX_MEGABYTES, Nature.SELF_CONTAINED);
    }

    /** A version goes no later than the first release of any that follows it, so that they are saved in order. */
    @Override
    public List<Piece> export(UUID studyId) {
        return jdbc.sql("""
                        select * from (
                            select v.id, v.code, v.version, min(r.publication) over later as publication,
                                count(r.publication) over later > (r.publication is not null)::int as earlier
                            from survey_version v left join survey_release r on r.form_version_id = v.id
                            where v.study_id = ? window later as (partition by v.code order by v.version desc)) versions
                        where publication is not null order by code, version
                        """)
                .param(studyId)
                .query((row, number) ->
                        piece(rows.get(Sql.id(row, "id")), row.getLong("publication"), row.getBoolean("earlier")))
                .list();
    }

    @Override
    public Published publish(UUID studyId, String code, UserFile file, JsonNode settings) {
        SurveySettings given = PackageJson.read(settings, SurveySettings.class);
        SurveyVersion version = surveys.save(
                studyId,
                code,
                new SurveyRows.SurveySource(
                        Transpiler.parse(file.content()),
                        Objects.requireNonNullElseGet(given.questionMap(), PackageJson::settings)));
        if (!given.draft()) {
            Transpilation result =
                    surveys.release(version, Objects.requireNonNullElse(given.profile(), Profile.JSPSYCH_V2), true);
            if (result.survey() == null) {
                throw Refusal.invalid(result.errors());
            }
        }
        return new Published(
                version.formVersionId(), rows.get(version.formVersionId()).timelineSha256());
    }

    private Piece piece(SurveyVersion version, long order, boolean earlier) {
        UUID id = version.formVersionId();
        JsonNode map = rows.source(id).questionMap();
        ObjectNode wrapped =
                map.isObject() ? (ObjectNode) map : PackageJson.settings().set("question_map", map);
        return new Piece(
                new Published(id, version.timelineSha256()),
                version.code(),
                ".json",
                () -> PackageJson.write(rows.source(id).surveyjsSchema()),
                Json.MAPPER.valueToTree(new SurveySettings(
                        version.profile() == null, version.profile(), map.isEmpty() ? null : wrapped)),
                order,
                earlier);
    }
}
