package org.studyloom.surveydesign;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;
import org.studyloom.survey.Form;
import org.studyloom.survey.Item;
import org.studyloom.survey.Manifest;
import org.studyloom.survey.Profile;
import org.studyloom.survey.QuestionMap;
import org.studyloom.survey.Survey;
import org.studyloom.survey.Transpilation;
import org.studyloom.survey.Transpiler;
import org.studyloom.survey.Wordings;

/** Saves, transpiles and releases a study's surveys. */
@Service
class Surveys {
    private static final int MAX_TITLE_LENGTH = 120;

    private final SurveyRows rows;
    private final Trail trail;

    Surveys(SurveyRows rows, Trail trail) {
        this.rows = rows;
        this.trail = trail;
    }

    /** Adds the next version, unless the latest is the same draft. It need not transpile yet. */
    @Transactional
    SurveyVersion save(UUID studyId, String code, SurveyRows.SurveySource source) {
        Transpiler.admit(source.surveyjsSchema());
        QuestionMap.read(source.questionMap(), false);
        rows.lock(studyId);
        Form form = nextForm(studyId, code);
        Optional<SurveyVersion> same = rows.newestFirst(studyId, code).stream()
                .limit(1)
                .filter(latest -> latest.releasedAt() == null
                        && rows.source(latest.formVersionId()).equals(source))
                .findFirst();
        if (same.isPresent()) {
            return same.get();
        }
        SurveyVersion version =
                rows.add(studyId, form, titleOf(source.surveyjsSchema().path("title"), code), source);
        trail.record(entry("survey.saved", version, "saved")
                .detail("surveyjs_source_hash", Hashes.sha256(Json.canonical(source.surveyjsSchema()))));
        return version;
    }

    Form nextForm(UUID studyId, String code) {
        Form first = new Form(code, 1, null);
        return rows.newestFirst(studyId, code).stream()
                .findFirst()
                .map(latest -> new Form(code, latest.version() + 1, null))
                .orElse(first);
    }

    Transpilation transpile(UUID studyId, Form form, SurveyRows.SurveySource source, Profile profile, boolean autoMap) {
        List<Item> earlier = rows.itemsBefore(studyId, form);
        QuestionMap map = Drift.carriedOver(earlier, QuestionMap.read(source.questionMap(), autoMap));
        return Drift.checked(
                Transpiler.transpile(source.surveyjsSchema(), form, map, profile), earlier, rows.allItems(studyId));
    }

    Transpilation transpile(SurveyVersion version, Profile profile, boolean autoMap) {
        return transpile(version.studyId(), version.form(), rows.source(version.formVersionId()), profile, autoMap);
    }

    /** A version is released once. Asking again gives that release, and asking with another profile is refused. */
    @Transactional
    Transpilation release(SurveyVersion version, Profile profile, boolean autoMap) {
        rows.lock(version.studyId());
        Survey released = rows.released(version.studyId(), version.code(), version.version())
                .orElse(null);
        if (released != null) {
            if (released.manifest().transpileProfile() != profile) {
                throw Refusal.conflict("This version was released with the profile "
                        + Words.of(released.manifest().transpileProfile())
                        + ", and a release never changes. Save a new version.");
            }
            return new Transpilation(List.of(), List.of(), released.items(), released);
        }
        Transpilation result = transpile(version, profile, autoMap);
        Survey survey = result.survey();
        if (survey != null) {
            rows.release(version.formVersionId(), survey);
            Manifest manifest = survey.manifest();
            trail.record(entry("survey.released", version, "released")
                    .detail("event", "FORM_RUNTIME_RELEASED")
                    .detail("profile", profile)
                    .detail("timeline_sha256", manifest.timelineSha256())
                    .detail("surveyjs_source_hash", manifest.surveyjsSourceHash())
                    .detail("question_map_hash", manifest.questionMapHash()));
        }
        return result;
    }

    private static AuditEntry entry(String action, SurveyVersion version, String verb) {
        return AuditEntry.of(action, "Version " + version.version() + " of survey " + version.code() + " " + verb)
                .study(version.studyId())
                .subject("survey", version.formVersionId())
                .detail("code", version.code())
                .detail("version", version.version());
    }

    private static String titleOf(JsonNode title, String code) {
        Map<String, String> wording = new HashMap<>();
        title.forEachEntry((language, text) -> wording.put(language, text.asText()));
        return oneLine(title.isTextual() ? title.asText() : Wordings.plain(wording), code);
    }

    static String oneLine(String title, String code) {
        String line = title.replaceAll("\\p{Cntrl}+", " ").strip();
        return line.isEmpty()
                ? code
                : line.codePoints()
                        .limit(MAX_TITLE_LENGTH)
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining());
    }
}
