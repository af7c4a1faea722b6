package org.studyloom.surveydesign;

import java.util.UUID;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.platform.UserFile;
import org.studyloom.platform.Words;
import org.studyloom.studypackage.PackageJson;
import org.studyloom.survey.Profile;

/** Gives a test's study a released survey. */
@Component
public class TestSurveys {
    private final SurveyPart part;

    TestSurveys(SurveyPart part) {
        this.part = part;
    }

    /** Saves and releases the file, mapping new questions automatically. */
    @Transactional
    public void publish(UUID studyId, String code, byte[] file, Profile profile) {
        part.publish(
                studyId,
                code,
                new UserFile(code + ".json", file),
                PackageJson.settings().put("profile", Words.of(profile)));
    }
}
