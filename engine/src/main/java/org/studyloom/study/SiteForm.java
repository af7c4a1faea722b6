package org.studyloom.study;

import java.util.UUID;
import org.studyloom.platform.Refusal;

/** A site as someone gave it. */
public record SiteForm(String code, String name, String timezone) {

    Site toSite(UUID id, UUID studyId) {
        return new Site(
                id,
                studyId,
                Refusal.requiredText("code", code, 40),
                Refusal.requiredText("name", name, 200),
                Zones.parse("timezone", timezone));
    }
}
