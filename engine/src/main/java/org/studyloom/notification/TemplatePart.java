package org.studyloom.notification;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.UUID;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.UserFile;
import org.studyloom.study.Studies;
import org.studyloom.study.Study;
import org.studyloom.studypackage.DesignPart;
import org.studyloom.studypackage.PackageJson;

/** The templates that a study has worded itself, in a study package. Their codes are {@code <name>.<language>}. */
@Component
record TemplatePart(Templates templates, Studies studies) implements DesignPart {
    @Override
    public Kind kind() {
        return new Kind("message", "messages", 1, Nature.SELF_CONTAINED);
    }

    /** Wording in a language that the study has since dropped is never sent, and could not be imported. */
    @Override
    public List<Piece> export(UUID studyId) {
        Study study = studies.get(studyId);
        return templates.all(studyId).stream()
                .filter(template -> template.edited() && Templates.speaks(study, template.language()))
                .map(template -> new Piece(
                        published(template.wording()),
                        template.name() + "." + template.language(),
                        ".json",
                        () -> PackageJson.write(template.wording()),
                        PackageJson.settings(),
                        0,
                        false))
                .toList();
    }

    @Override
    public Published publish(UUID studyId, String code, UserFile file, JsonNode settings) {
        String[] parts = code.split("\\.", 2);
        if (parts.length < 2) {
            throw Refusal.invalid("code", "A message's code is its name and language, such as reminder.en.");
        }
        Wording wording =
                PackageJson.read(Json.parse(file.content()), Wording.class).checked();
        templates.save(studies.get(studyId), parts[0], parts[1], wording);
        return published(wording);
    }

    private static Published published(Wording wording) {
        return new Published(null, Hashes.sha256(Json.canonical(wording)));
    }
}
