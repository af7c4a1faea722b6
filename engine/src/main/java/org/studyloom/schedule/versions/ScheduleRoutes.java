package org.studyloom.schedule.versions;

import static org.studyloom.access.Permission.DESIGN;
import static org.studyloom.access.Permission.VIEW_STUDY;

import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Requires;
import org.studyloom.decision.DecisionVersion;
import org.studyloom.decision.Decisions;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.platform.BodyLimit;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.UserFile;
import org.studyloom.schedule.files.Comparison;
import org.studyloom.schedule.files.ScheduleFile;
import org.studyloom.schedule.files.VisitSummary;
import org.studyloom.schedule.versions.StoredSchedules.ScheduleListing;

@RestController
@RequestMapping("/api/studies/{studyId}/schedules")
class ScheduleRoutes {
    private final ScheduleVersions versions;
    private final StoredSchedules stored;
    private final Decisions decisions;

    /** @param diagram BPMN to show the findings on; empty if there is none to show */
    record ScheduleCheck(
            List<Finding> errors,
            List<Finding> warnings,
            @Nullable String name,
            String diagram,
            List<VisitSummary> visits) {}

    record ScheduleView(
            UUID id,
            int version,
            String name,
            String sha256,
            String diagram,
            List<VisitSummary> visits,
            List<PinnedDecision> decisions,
            List<Finding> warnings) {}

    /** @param superseded whether the decision has a newer version than the one that the schedule runs on */
    record PinnedDecision(UUID id, String name, int number, boolean superseded) {}

    ScheduleRoutes(ScheduleVersions versions, StoredSchedules stored, Decisions decisions) {
        this.versions = versions;
        this.stored = stored;
        this.decisions = decisions;
    }

    @GetMapping
    @Requires(VIEW_STUDY)
    Page<ScheduleListing> listSchedules(@PathVariable UUID studyId, @ParameterObject PageRequest page) {
        return page.slice(stored.list(studyId));
    }

    @GetMapping("/starters")
    @Requires(DESIGN)
    List<Starter> listStarters(@PathVariable UUID studyId) {
        return Starter.all();
    }

    @Affects(Part.NOTHING)
    @PostMapping(path = "/check", consumes = UserFile.NOT_A_FORM)
    @Requires(DESIGN)
    @BodyLimit(megabytes = ScheduleFile.MAX_MEGABYTES)
    ScheduleCheck checkSchedule(@PathVariable UUID studyId, @RequestBody byte[] content) {
        ScheduleFile file;
        try {
            file = ScheduleFile.read(content);
        } catch (Refusal refusal) {
            return new ScheduleCheck(
                    refusal.findings(), List.of(), null, ScheduleFile.wellFormedDiagram(content), List.of());
        }
        StudyFit fit = versions.fit(studyId, file);
        return new ScheduleCheck(
                fit.errors(), fit.warnings(), file.schedule().name(), file.diagram(), VisitSummary.of(file.schedule()));
    }

    @PostMapping(consumes = UserFile.NOT_A_FORM)
    @Requires(DESIGN)
    @BodyLimit(megabytes = ScheduleFile.MAX_MEGABYTES)
    @ResponseStatus(HttpStatus.CREATED)
    ScheduleView publishSchedule(
            @PathVariable UUID studyId,
            @RequestParam(name = "file_name", defaultValue = "schedule") String fileName,
            @RequestBody byte[] content) {
        return view(versions.publish(studyId, fileName, content));
    }

    @GetMapping("/{id}")
    @Requires(VIEW_STUDY)
    ScheduleView getSchedule(@PathVariable UUID studyId, @PathVariable UUID id) {
        return view(within(studyId, id));
    }

    /** How this version differs from an earlier one. */
    @GetMapping("/{id}/comparison")
    @Requires(VIEW_STUDY)
    Comparison compareSchedules(@PathVariable UUID studyId, @PathVariable UUID id, @RequestParam UUID with) {
        return versions.compare(within(studyId, with), within(studyId, id));
    }

    @GetMapping("/{id}/file")
    @Requires(VIEW_STUDY)
    ResponseEntity<byte[]> downloadSchedule(@PathVariable UUID studyId, @PathVariable UUID id) {
        return stored.file(within(studyId, id).id()).download();
    }

    private ScheduleView view(ScheduleVersion version) {
        ScheduleFile file = ScheduleFile.readPublished(stored.file(version.id()).content());
        return new ScheduleView(
                version.id(),
                version.version(),
                version.schedule().name(),
                version.sha256(),
                file.diagram(),
                VisitSummary.of(version.schedule()),
                version.decisions().values().stream()
                        .map(id -> pinned(decisions.get(id)))
                        .sorted(Comparator.comparing(PinnedDecision::name))
                        .toList(),
                file.warnings());
    }

    private PinnedDecision pinned(DecisionVersion used) {
        int latest =
                decisions.latest(used.studyId(), used.table().id()).orElse(used).number();
        return new PinnedDecision(used.id(), used.table().model().name(), used.number(), latest > used.number());
    }

    private ScheduleVersion within(UUID studyId, UUID id) {
        ScheduleVersion version = versions.get(id);
        if (!version.studyId().equals(studyId)) {
            throw Refusal.notFound("schedule version");
        }
        return version;
    }
}
