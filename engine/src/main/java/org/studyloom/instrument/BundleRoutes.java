package org.studyloom.instrument;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.UUID;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.ForParticipant;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

/** What a device downloads to run a battery. Only the study's own participants and staff may have it. */
@RestController
@RequestMapping("/api/batteries/{id}")
@ForParticipant
@Requires(Permission.VIEW_STUDY)
class BundleRoutes {
    /** @param battery as it was stored, so that it still matches its hash whatever has been added to the model since */
    record BatteryBundle(UUID id, int version, String sha256, JsonNode battery) {}

    private final Batteries batteries;
    private final StimulusFiles files;
    private final Participants participants;
    private final Access access;

    BundleRoutes(Batteries batteries, StimulusFiles files, Participants participants, Access access) {
        this.batteries = batteries;
        this.files = files;
        this.participants = participants;
        this.access = access;
    }

    @GetMapping("/bundle")
    BatteryBundle batteryBundle(@PathVariable UUID id) {
        VersionTable.Row row = batteries.stored(id);
        requireMember(row.studyId());
        return new BatteryBundle(id, row.version(), row.sha256(), Json.read(row.content(), JsonNode.class));
    }

    @GetMapping("/assets/{sha256}")
    ResponseEntity<byte[]> batteryAsset(@PathVariable UUID id, @PathVariable String sha256) {
        BatteryVersion version = batteries.version(id);
        requireMember(version.studyId());
        Asset asset = version.battery().assets().stream()
                .filter(candidate -> candidate.sha256().equals(sha256))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("asset"));
        return ResponseEntity.ok()
                .contentType(MediaType.parseMediaType(asset.mediaType()))
                .body(files.content(version.studyId(), asset));
    }

    private void requireMember(UUID studyId) {
        Actor actor = Actor.current();
        boolean member = actor.kind() == Actor.Kind.PARTICIPANT
                ? participants.get(actor.id()).studyId().equals(studyId)
                : !access.scope(Permission.VIEW_STUDY, studyId).isEmpty();
        if (!member) {
            throw Refusal.notFound("battery");
        }
    }
}
