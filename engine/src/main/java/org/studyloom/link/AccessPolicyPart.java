package org.studyloom.link;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.UUID;
import org.springframework.stereotype.Component;
import org.studyloom.access.Permission;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.UserFile;
import org.studyloom.studypackage.DesignPart;
import org.studyloom.studypackage.PackageJson;

/** How participants get in, in a study package. */
@Component
record AccessPolicyPart(AccessPolicies policies) implements DesignPart {
    @Override
    public Kind kind() {
        return new Kind("participant_access", "", 1, Nature.SELF_CONTAINED, Permission.MANAGE_STUDY);
    }

    @Override
    public List<Piece> export(UUID studyId) {
        AccessPolicy policy = policies.of(studyId);
        return List.of(new Piece(
                published(policy),
                "participant-access",
                ".json",
                () -> PackageJson.write(policy),
                PackageJson.settings(),
                0,
                false));
    }

    @Override
    public Published publish(UUID studyId, String code, UserFile file, JsonNode settings) {
        AccessPolicy policy = PackageJson.read(Json.parse(file.content()), AccessPolicy.class);
        policies.set(studyId, policy);
        return published(policy);
    }

    private static Published published(AccessPolicy policy) {
        return new Published(null, Hashes.sha256(Json.canonical(policy)));
    }
}
