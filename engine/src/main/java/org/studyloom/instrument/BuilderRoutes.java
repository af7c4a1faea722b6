package org.studyloom.instrument;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.decision.DecisionModel;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.UserFile;

/** What the battery builder asks about a battery that is not published. Nothing here is stored. */
@RestController
@RequestMapping("/api/studies/{studyId}")
@Requires(Permission.DESIGN)
@Affects(Part.NOTHING)
class BuilderRoutes {
    private final Batteries batteries;
    private final StimulusFiles files;

    /** @param outline null if there are errors */
    record BatteryCheck(List<Finding> errors, @Nullable BatteryOutline outline) {}

    /**
     * @param minutes what participants are told
     * @param playable the battery as a device would get it
     */
    record BatteryOutline(int minutes, List<StepOutline> steps, List<Asset> assets, JsonNode playable) {}

    /** @param tables those that decide whether it is shown, the final one last */
    record StepOutline(String key, int seconds, List<DecisionModel> tables) {}

    BuilderRoutes(Batteries batteries, StimulusFiles files) {
        this.batteries = batteries;
        this.files = files;
    }

    @PostMapping(path = "/batteries/check", consumes = UserFile.NOT_A_FORM)
    BatteryCheck checkBattery(@PathVariable UUID studyId, @RequestBody byte[] file) {
        Battery battery;
        try {
            battery = batteries.read(studyId, Json.parse(file));
        } catch (Refusal refusal) {
            return new BatteryCheck(refusal.findings(), null);
        }
        List<StepOutline> steps = battery.steps().stream()
                .map(step -> new StepOutline(
                        step.key(),
                        StepLengths.seconds(step),
                        battery.branches().stream()
                                .filter(branch -> branch.step().equals(step.key()))
                                .flatMap(branch -> branch.decision().chain().stream())
                                .toList()))
                .toList();
        return new BatteryCheck(
                List.of(),
                new BatteryOutline(
                        battery.estimatedMinutes(), steps, battery.assets(), Json.MAPPER.valueToTree(battery)));
    }

    /** An image or a sound, for a preview. */
    @GetMapping("/preview-assets/{sha256}")
    ResponseEntity<byte[]> previewAsset(@PathVariable UUID studyId, @PathVariable String sha256) {
        return new UserFile("asset", files.content(studyId, sha256)).download();
    }
}
