package org.studyloom.surveydesign;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.platform.BodyLimit;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.UserFile;
import org.studyloom.survey.Form;
import org.studyloom.survey.Item;
import org.studyloom.survey.Profile;
import org.studyloom.survey.Transpilation;
import org.studyloom.survey.Transpiler;

/** A study's surveys, and the transpiler's routes, which call a survey's version a form version. */
@RestController
@RequestMapping("/api")
@Requires(Permission.VIEW_STUDY)
class SurveyRoutes {
    private final Surveys surveys;
    private final SurveyRows rows;
    private final Access access;

    /** @param profile for a check; a release names its own */
    record SurveyDraft(
            String code,
            JsonNode surveyjsSchema,
            @Nullable JsonNode questionMap,
            @Nullable Profile profile) {
        SurveyRows.SurveySource source() {
            boolean mapped = questionMap != null && !questionMap.isNull();
            return new SurveyRows.SurveySource(
                    Refusal.required("surveyjs_schema", surveyjsSchema),
                    mapped ? Objects.requireNonNull(questionMap) : Json.MAPPER.createObjectNode());
        }
    }

    /**
     * @param retired items of the last release that no question has any more
     * @param survey for a preview; null if there are errors
     */
    record SurveyCheck(
            List<Finding> errors,
            List<Finding> warnings,
            List<Item> items,
            List<Item> retired,
            @Nullable JsonNode survey) {}

    /** @param autoMap whether to make up the ItemOIDs that the map lacks */
    record TranspileOptions(
            @Nullable Profile profile, @Nullable Boolean autoMap) {}

    SurveyRoutes(Surveys surveys, SurveyRows rows, Access access) {
        this.surveys = surveys;
        this.rows = rows;
        this.access = access;
    }

    @GetMapping("/studies/{studyId}/surveys")
    Page<SurveyVersion> listSurveys(
            @PathVariable UUID studyId,
            @RequestParam(defaultValue = "false") boolean released,
            @ParameterObject PageRequest page) {
        return page.slice(rows.latestOfEach(studyId, released));
    }

    @GetMapping("/studies/{studyId}/surveys/{code}/versions")
    Page<SurveyVersion> listSurveyVersions(
            @PathVariable UUID studyId, @PathVariable String code, @ParameterObject PageRequest page) {
        return page.slice(rows.newestFirst(studyId, new Form(code, 1, null).code()));
    }

    /** Decodes a file as the command line does, and gives its JSON back. */
    @Requires(Permission.DESIGN)
    @Affects(Part.NOTHING)
    @PostMapping(path = "/studies/{studyId}/surveys/read", consumes = UserFile.NOT_A_FORM)
    JsonNode readSurveyFile(@PathVariable UUID studyId, @RequestBody(required = false) byte @Nullable [] file) {
        return Transpiler.parse(file == null ? new byte[0] : file);
    }

    /** What releasing the draft would give. Nothing is stored. */
    @BodyLimit(megabytes = 2)
    @Affects(Part.NOTHING)
    @PostMapping("/studies/{studyId}/surveys/check")
    SurveyCheck checkSurvey(@PathVariable UUID studyId, @RequestBody SurveyDraft draft) {
        Form form = surveys.nextForm(studyId, Refusal.required("code", draft.code()));
        Transpilation result = surveys.transpile(studyId, form, draft.source(), profile(draft.profile()), true);
        Set<String> kept = result.items().stream().map(Item::itemOid).collect(Collectors.toSet());
        return new SurveyCheck(
                result.errors(),
                result.warnings(),
                result.items(),
                rows.itemsBefore(studyId, form).stream()
                        .filter(item -> !kept.contains(item.itemOid()))
                        .toList(),
                result.survey() == null ? null : Json.MAPPER.valueToTree(result.survey()));
    }

    @Requires(Permission.DESIGN)
    @BodyLimit(megabytes = 2)
    @Affects(Part.RECORDS)
    @PostMapping("/studies/{studyId}/surveys")
    @ResponseStatus(HttpStatus.CREATED)
    SurveyVersion saveSurvey(@PathVariable UUID studyId, @RequestBody SurveyDraft draft) {
        return surveys.save(studyId, Refusal.required("code", draft.code()), draft.source());
    }

    @GetMapping("/forms/{formVersionId}")
    SurveyRows.SurveySource surveySource(@PathVariable UUID formVersionId) {
        return rows.source(visible(formVersionId).formVersionId());
    }

    @Requires(Permission.DESIGN)
    @Affects(Part.NOTHING)
    @PostMapping("/forms/{formVersionId}/transpile/jspsych")
    ResponseEntity<Transpilation.Report> transpileSurvey(
            @PathVariable UUID formVersionId, @RequestBody(required = false) @Nullable TranspileOptions options) {
        return reply(surveys.transpile(
                designable(formVersionId), profile(options == null ? null : options.profile()), autoMap(options)));
    }

    @Requires(Permission.DESIGN)
    @PostMapping("/forms/{formVersionId}/transpile/jspsych/release")
    ResponseEntity<Transpilation.Report> releaseSurvey(
            @PathVariable UUID formVersionId, @RequestBody(required = false) @Nullable TranspileOptions options) {
        return reply(surveys.release(
                designable(formVersionId), profile(options == null ? null : options.profile()), autoMap(options)));
    }

    private SurveyVersion visible(UUID id) {
        SurveyVersion version = rows.get(id);
        if (access.scope(Permission.VIEW_STUDY, version.studyId()).isEmpty()) {
            throw Refusal.notFound("survey");
        }
        return version;
    }

    private SurveyVersion designable(UUID id) {
        SurveyVersion version = visible(id);
        access.require(Permission.DESIGN, version.studyId(), null);
        return version;
    }

    private static Profile profile(@Nullable Profile given) {
        return Objects.requireNonNullElse(given, Profile.JSPSYCH_V2);
    }

    private static boolean autoMap(@Nullable TranspileOptions options) {
        return options != null && Boolean.TRUE.equals(options.autoMap());
    }

    private static ResponseEntity<Transpilation.Report> reply(Transpilation result) {
        return ResponseEntity.status(result.survey() == null ? HttpStatus.UNPROCESSABLE_ENTITY : HttpStatus.OK)
                .body(result.report());
    }
}
