package org.studyloom.survey;

import java.util.ArrayList;
import java.util.List;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

/** The errors and warnings of one transpilation. */
final class Notes {
    static final String UNSUPPORTED_TYPE = "E_UNSUPPORTED_TYPE";
    static final String UNSUPPORTED_LOGIC = "E_UNSUPPORTED_LOGIC";
    static final String UNSUPPORTED_FEATURE = "E_UNSUPPORTED_FEATURE";
    static final String INVALID = "E_INVALID_VALUE";
    static final String LIMIT = "E_LIMIT";

    private static final int MAX_ERRORS = 200;
    private static final int MAX_WARNINGS = 2000;

    final Profile profile;
    final List<Finding> errors = new ArrayList<>();
    final List<Finding> warnings = new ArrayList<>();

    Notes(Profile profile) {
        this.profile = profile;
    }

    /** Stops the reading at once. */
    static Refusal overLimit(String path, String message) {
        return Refusal.invalid(List.of(Finding.atPath(path, message).withCode(LIMIT)));
    }

    void error(String code, String path, String message) {
        Finding finding = Finding.atPath(path, message).withCode(code);
        if (errors.size() < MAX_ERRORS && !errors.contains(finding)) {
            errors.add(finding);
        }
    }

    void warn(String code, String path, String message) {
        if (warnings.size() < MAX_WARNINGS) {
            warnings.add(Finding.atPath(path, message).withCode(code));
        }
    }

    /** Something that survey-core can run and the transpiler cannot. */
    void unsupported(String code, String path, String message) {
        if (profile == Profile.SURVEYJS) {
            warn("W_NOT_CHECKED", path, message + " SurveyJS will run it, and the server will not check it.");
        } else {
            error(code, path, message);
        }
    }

    /** Something that only the minimal profile lacks. */
    void beyondMinimal(String code, String path, String what) {
        if (profile == Profile.JSPSYCH_V1_MINIMAL) {
            error(code, path, what + " is not in the profile jspsych_v1_minimal. Use jspsych_v2.");
        }
    }
}
