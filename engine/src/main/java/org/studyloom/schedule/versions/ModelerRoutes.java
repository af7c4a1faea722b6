package org.studyloom.schedule.versions;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.platform.BodyLimit;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.UserFile;
import org.studyloom.schedule.files.Comparison;
import org.studyloom.schedule.files.ScheduleFile;
import org.studyloom.schedule.versions.SampleParticipant.SampleWindow;

/** What the modeler asks about a schedule that is being drawn. Nothing here is stored. */
@RestController
@RequestMapping("/api/studies/{studyId}/schedules")
@Requires(Permission.DESIGN)
@Affects(Part.NOTHING)
class ModelerRoutes {
    private final ScheduleVersions versions;

    record OpenedSchedule(String diagram) {}

    record SampleForm(String diagram, SampleParticipant participant) {}

    ModelerRoutes(ScheduleVersions versions) {
        this.versions = versions;
    }

    /** A diagram or a template as BPMN to edit. */
    @PostMapping(path = "/open", consumes = UserFile.NOT_A_FORM)
    @BodyLimit(megabytes = ScheduleFile.MAX_MEGABYTES)
    OpenedSchedule openSchedule(@PathVariable UUID studyId, @RequestBody(required = false) byte @Nullable [] content) {
        return new OpenedSchedule(ScheduleFile.editable(content == null ? new byte[0] : content));
    }

    @PostMapping("/sample")
    @BodyLimit(megabytes = 2 * ScheduleFile.MAX_MEGABYTES)
    List<SampleWindow> sampleSchedule(@PathVariable UUID studyId, @RequestBody SampleForm form) {
        byte[] content = Refusal.required("diagram", form.diagram()).getBytes(StandardCharsets.UTF_8);
        return Refusal.required("participant", form.participant())
                .windows(ScheduleFile.read(content).schedule());
    }

    /** What publishing the file would change. */
    @PostMapping(path = "/comparison", consumes = UserFile.NOT_A_FORM)
    @BodyLimit(megabytes = ScheduleFile.MAX_MEGABYTES)
    Comparison compareWithLatestSchedule(@PathVariable UUID studyId, @RequestBody byte[] content) {
        return versions.compareWithLatest(studyId, ScheduleFile.read(content));
    }
}
