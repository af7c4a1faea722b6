package org.studyloom.consent;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.UUID;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Json;
import org.studyloom.platform.UserFile;
import org.studyloom.studypackage.DesignPart;
import org.studyloom.studypackage.PackageJson;

/** The latest consent form in a study package. */
@Component
record ConsentPart(ConsentForms forms) implements DesignPart {
    @Override
    public Kind kind() {
        return new Kind("consent", "", 2, Nature.SELF_CONTAINED);
    }

    @Override
    public List<Piece> export(UUID studyId) {
        return forms.latest(studyId).stream()
                .map(form -> new Piece(
                        new Published(form.id(), form.sha256()),
                        "consent",
                        ".json",
                        () -> PackageJson.write(form.content()),
                        PackageJson.settings(),
                        0,
                        false))
                .toList();
    }

    @Override
    public Published publish(UUID studyId, String code, UserFile file, JsonNode settings) {
        ConsentForm form = forms.publish(studyId, PackageJson.read(Json.parse(file.content()), ConsentText.class));
        return new Published(form.id(), form.sha256());
    }
}
