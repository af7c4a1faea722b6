package org.studyloom.rehearsal;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.decision.DecisionFile;
import org.studyloom.decision.Decisions;
import org.studyloom.platform.Affects;
import org.studyloom.platform.BodyLimit;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.rehearsal.RehearsalRows.Rehearsal;
import org.studyloom.rehearsal.RehearsalRows.RehearsalStatus;
import org.studyloom.schedule.commands.LocalFiles;
import org.studyloom.schedule.files.ScheduleFile;
import org.studyloom.study.Studies;
import org.studyloom.study.Study;

@RestController
@RequestMapping("/api/studies/{studyId}/rehearsals")
@Requires(Permission.DESIGN)
@Affects(Affects.Part.NOTHING)
class RehearsalRoutes {
    private static final int MAX_MEGABYTES = 8;

    private final Rehearsals rehearsals;
    private final RehearsalRows rows;
    private final Studies studies;
    private final Decisions decisions;

    /**
     * @param schedule the text of a diagram or template, published or not
     * @param decisions DMN files, whose decisions stand in for the study's published ones
     */
    record RehearsalRequest(
            String schedule,
            @Nullable List<String> decisions,
            @Nullable Choices choices) {}

    RehearsalRoutes(Rehearsals rehearsals, RehearsalRows rows, Studies studies, Decisions decisions) {
        this.rehearsals = rehearsals;
        this.rows = rows;
        this.studies = studies;
        this.decisions = decisions;
    }

    /** What a rehearsal of this schedule would assume. Nothing is run. */
    @PostMapping("/assumptions")
    @BodyLimit(megabytes = MAX_MEGABYTES)
    Assumptions rehearsalAssumptions(@PathVariable UUID studyId, @RequestBody RehearsalRequest request) {
        return script(studyId, request).assumptions();
    }

    @PostMapping
    @BodyLimit(megabytes = MAX_MEGABYTES)
    @ResponseStatus(HttpStatus.ACCEPTED)
    Rehearsal startRehearsal(@PathVariable UUID studyId, @RequestBody RehearsalRequest request) {
        return rows.get(studyId, rehearsals.start(studyId, script(studyId, request)));
    }

    @GetMapping("/{id}")
    Rehearsal getRehearsal(@PathVariable UUID studyId, @PathVariable UUID id) {
        return rows.get(studyId, id);
    }

    /** One that has ended stays as it is. */
    @PostMapping("/{id}/cancel")
    Rehearsal cancelRehearsal(@PathVariable UUID studyId, @PathVariable UUID id) {
        rows.end(rows.get(studyId, id).id(), RehearsalStatus.CANCELLED, null, null);
        return rows.get(studyId, id);
    }

    private Script script(UUID studyId, RehearsalRequest request) {
        Study study = studies.get(studyId);
        return Script.of(
                file("schedule", request.schedule(), ScheduleFile.MAX_MEGABYTES),
                (wanted, warnings) ->
                        find(studyId, wanted, Objects.requireNonNullElse(request.decisions(), List.of()), warnings),
                study.arms(),
                study.adherenceThresholdPercent(),
                Objects.requireNonNullElse(request.choices(), Choices.NONE));
    }

    /** A draft that cannot be read may have nothing to do with this schedule, so it is only a warning. */
    private Map<String, LocalFiles.Found> find(
            UUID studyId, List<String> wanted, List<String> drafts, List<Finding> warnings) {
        Map<String, LocalFiles.Found> found = new HashMap<>();
        for (String id : wanted) {
            decisions
                    .latest(studyId, id)
                    .ifPresent(version -> found.put(
                            id,
                            new LocalFiles.Found(
                                    version.table(), decisions.file(version).content())));
        }
        for (String draft : wanted.isEmpty() ? List.<String>of() : drafts) {
            try {
                byte[] dmn = file("decisions", draft, DecisionFile.MAX_MEGABYTES);
                DecisionFile.read(dmn)
                        .tables()
                        .forEach(table -> found.put(table.id(), new LocalFiles.Found(table, dmn)));
            } catch (Refusal faulty) {
                warnings.add(Finding.of("A draft decision was left out: " + faulty.getMessage()));
            }
        }
        return found;
    }

    /** The text is UTF-8 now, whatever encoding the file that it came from declared. */
    private static byte[] file(String path, @Nullable String text, int maxMegabytes) {
        byte[] content = Refusal.required(path, text)
                .replaceFirst("^\\uFEFF?<\\?xml [^>]*\\?>", "")
                .getBytes(StandardCharsets.UTF_8);
        if (content.length > maxMegabytes * 1024 * 1024) {
            throw Refusal.invalid(path, "The file is larger than the limit of " + maxMegabytes + " MB.");
        }
        return content;
    }
}
