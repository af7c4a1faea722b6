package org.studyloom.fhir;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.Trail;
import org.studyloom.export.Extracts;
import org.studyloom.export.Selection;
import org.studyloom.instrument.Batteries;
import org.studyloom.platform.Refusal;
import org.studyloom.study.Study;

/** The LOINC codes that a study has chosen for its scores. Studyloom suggests none, since its tasks are its own. */
@Service
class LoincCodes {
    private final JdbcClient jdbc;
    private final Batteries batteries;
    private final Extracts extracts;
    private final Trail trail;

    /** @param score its qualified name, as exports have it */
    record CodedScore(String score, String label, @Nullable String loinc) {}

    LoincCodes(JdbcClient jdbc, Batteries batteries, Extracts extracts, Trail trail) {
        this.jdbc = jdbc;
        this.batteries = batteries;
        this.extracts = extracts;
        this.trail = trail;
    }

    Map<String, String> of(UUID studyId) {
        Map<String, String> codes = new TreeMap<>();
        jdbc.sql("select score, code from fhir_loinc where study_id = ?")
                .param(studyId)
                .query(row -> {
                    codes.put(row.getString("score"), row.getString("code"));
                });
        return codes;
    }

    /** Every score of every version of the study's batteries. */
    List<CodedScore> scores(Study study) {
        Map<String, String> codes = of(study.id());
        Extracts.Extract extract = extracts.of(Selection.whole(study));
        Map<String, CodedScore> scores = new LinkedHashMap<>();
        batteries.codes(study.id()).stream()
                .flatMap(code -> batteries.versions(study.id(), code).stream())
                .flatMap(version -> extract.forms(version.id()).stream())
                .forEach(form -> form.scores()
                        .forEach(score -> scores.computeIfAbsent(
                                form.qualified(score.name()),
                                name -> new CodedScore(name, form.title() + ": " + score.label(), codes.get(name)))));
        return List.copyOf(scores.values());
    }

    /** @param given null or empty takes the score's code away */
    @Transactional
    void set(Study study, @Nullable String score, @Nullable String given) {
        CodedScore before = scores(study).stream()
                .filter(one -> one.score().equals(score))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid("score", "Choose a score of one of this study's batteries."));
        String code = given == null || given.isBlank() ? null : given.strip();
        if (code != null && !isValid(code)) {
            throw Refusal.invalid(
                    "loinc",
                    "A LOINC code is digits, a hyphen and their check digit, such as 44261-6. Check this one for a slip.");
        }
        jdbc.sql("delete from fhir_loinc where study_id = ? and score = ?")
                .params(study.id(), before.score())
                .update();
        if (code != null) {
            jdbc.sql("insert into fhir_loinc values (?, ?, ?)")
                    .params(study.id(), before.score(), code)
                    .update();
        }
        trail.record(study.audit("fhir.loinc_set", "The LOINC code of " + before.label() + " was set")
                .change("loinc", before.loinc(), code));
    }

    /** The check digit is Luhn's. */
    static boolean isValid(String code) {
        if (!code.matches("[0-9]{1,7}-[0-9]")) {
            return false;
        }
        String digits = code.replace("-", "");
        int sum = 0;
        for (int place = 0; place < digits.length(); place++) {
            int digit = (digits.charAt(digits.length() - 1 - place) - '0') * (place % 2 + 1);
            sum += digit / 10 + digit % 10;
        }
        return sum % 10 == 0;
    }
}
