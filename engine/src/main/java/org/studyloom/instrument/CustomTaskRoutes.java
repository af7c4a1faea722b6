package org.studyloom.instrument;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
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
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.platform.BodyLimit;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;

/** A study's own tasks, and the images and sounds that they use. Files are sent as the request's whole body. */
@RestController
@RequestMapping("/api/studies/{studyId}")
@Requires(Permission.VIEW_STUDY)
class CustomTaskRoutes {
    record CustomTaskSummary(
            String code,
            String name,
            int version,
            String sha256,
            int screens,
            int files,
            Instant publishedAt,
            String publishedBy) {

        static CustomTaskSummary of(CustomTaskVersion version) {
            CustomTask task = version.task();
            return new CustomTaskSummary(
                    task.code(),
                    task.name().in("en"),
                    version.version(),
                    version.sha256(),
                    task.screenCount(),
                    task.assets().size(),
                    version.publishedAt(),
                    version.publishedBy());
        }
    }

    private final CustomTasks tasks;
    private final StimulusFiles files;

    CustomTaskRoutes(CustomTasks tasks, StimulusFiles files) {
        this.tasks = tasks;
        this.files = files;
    }

    @GetMapping("/custom-tasks")
    Page<CustomTaskSummary> listCustomTasks(@PathVariable UUID studyId, @ParameterObject PageRequest page) {
        return page.slice(tasks.latest(studyId)).map(CustomTaskSummary::of);
    }

    @Requires(Permission.DESIGN)
    @PostMapping("/custom-tasks")
    @ResponseStatus(HttpStatus.CREATED)
    CustomTaskSummary publishCustomTask(
            @PathVariable UUID studyId, @RequestBody(required = false) byte @Nullable [] file) {
        return CustomTaskSummary.of(tasks.publish(studyId, file == null ? new byte[0] : file));
    }

    @GetMapping("/custom-tasks/{code}/versions")
    Page<CustomTaskSummary> listCustomTaskVersions(
            @PathVariable UUID studyId, @PathVariable String code, @ParameterObject PageRequest page) {
        List<CustomTaskVersion> versions = tasks.versions(studyId, code);
        if (versions.isEmpty()) {
            throw Refusal.notFound("custom task");
        }
        return page.slice(versions).map(CustomTaskSummary::of);
    }

    @GetMapping("/custom-tasks/{code}/versions/{version}/source")
    JsonNode customTaskSource(@PathVariable UUID studyId, @PathVariable String code, @PathVariable int version) {
        return tasks.source(studyId, code, version);
    }

    @GetMapping("/stimuli")
    Page<StimulusFiles.StimulusFile> listStimuli(@PathVariable UUID studyId, @ParameterObject PageRequest page) {
        return page.slice(files.all(studyId));
    }

    @Requires(Permission.DESIGN)
    @PostMapping("/stimuli")
    @ResponseStatus(HttpStatus.CREATED)
    @BodyLimit(megabytes = 5)
    StimulusFiles.StimulusFile uploadStimulus(
            @PathVariable UUID studyId,
            @RequestParam String name,
            @RequestBody(required = false) byte @Nullable [] file) {
        return files.upload(studyId, name, file == null ? new byte[0] : file);
    }
}
