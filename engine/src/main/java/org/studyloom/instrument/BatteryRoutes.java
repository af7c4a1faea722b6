package org.studyloom.instrument;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.access.SignedIn;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;

/** What staff do with the instrument library and a study's batteries. */
@RestController
@RequestMapping("/api")
@Requires(Permission.VIEW_STUDY)
class BatteryRoutes {
    private final Batteries batteries;
    private final Access access;

    BatteryRoutes(Batteries batteries, Access access) {
        this.batteries = batteries;
        this.access = access;
    }

    @SignedIn(orApiKey = true)
    @GetMapping("/instruments")
    Page<InstrumentDefinition> listInstruments(@ParameterObject PageRequest page) {
        return page.slice(Instruments.all());
    }

    @GetMapping("/studies/{studyId}/batteries")
    Page<BatterySummary> listBatteries(@PathVariable UUID studyId, @ParameterObject PageRequest page) {
        return page.slice(batteries.latest(studyId)).map(BatterySummary::of);
    }

    /** The body is the battery file as it was saved, in any marked encoding. */
    @Requires(Permission.DESIGN)
    @PostMapping("/studies/{studyId}/batteries")
    @ResponseStatus(HttpStatus.CREATED)
    BatterySummary publishBattery(@PathVariable UUID studyId, @RequestBody(required = false) byte @Nullable [] file) {
        return BatterySummary.of(batteries.publish(studyId, file == null ? new byte[0] : file));
    }

    @GetMapping("/studies/{studyId}/batteries/{code}/versions")
    Page<BatterySummary> listBatteryVersions(
            @PathVariable UUID studyId, @PathVariable String code, @ParameterObject PageRequest page) {
        List<BatteryVersion> versions = batteries.versions(studyId, code);
        if (versions.isEmpty()) {
            throw Refusal.notFound("battery");
        }
        return page.slice(versions).map(BatterySummary::of);
    }

    /** The file from which the version was published. */
    @GetMapping("/batteries/{id}/source")
    JsonNode batterySource(@PathVariable UUID id) {
        if (access.scope(Permission.VIEW_STUDY, batteries.stored(id).studyId()).isEmpty()) {
            throw Refusal.notFound("battery");
        }
        return batteries.source(id);
    }
}
