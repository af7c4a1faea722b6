package org.studyloom.decision;

import static org.studyloom.access.Permission.DESIGN;
import static org.studyloom.access.Permission.VIEW_STUDY;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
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
import org.studyloom.decision.Decisions.DecisionListing;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.platform.BodyLimit;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.UserFile;
import org.studyloom.platform.Xml;

@RestController
@RequestMapping("/api/studies/{studyId}/decisions")
class DecisionRoutes {
    private final Decisions decisions;

    /**
     * @param reads the inputs that each decision needs, by its id
     * @param text the file's, decoded; empty if there are errors
     */
    record DecisionCheck(
            List<Finding> errors,
            List<Finding> warnings,
            List<DecisionModel> decisions,
            Map<String, Set<String>> reads,
            String text) {}

    record TrialForm(String dmn, String decision, Map<String, Object> inputs) {}

    /** @param reads the inputs that it needs, as dotted paths */
    record DecisionView(UUID id, int number, String sha256, DecisionModel decision, Set<String> reads) {
        static DecisionView of(DecisionVersion version) {
            DecisionTable table = version.table();
            return new DecisionView(version.id(), version.number(), version.sha256(), table.model(), table.reads());
        }
    }

    DecisionRoutes(Decisions decisions) {
        this.decisions = decisions;
    }

    @GetMapping
    @Requires(VIEW_STUDY)
    Page<DecisionListing> listDecisions(@PathVariable UUID studyId, @ParameterObject PageRequest page) {
        return decisions.list(studyId, page);
    }

    @Affects(Part.NOTHING)
    @PostMapping(path = "/check", consumes = UserFile.NOT_A_FORM)
    @Requires(DESIGN)
    @BodyLimit(megabytes = DecisionFile.MAX_MEGABYTES)
    DecisionCheck checkDecisions(@PathVariable UUID studyId, @RequestBody byte[] file) {
        try {
            DecisionFile read = DecisionFile.read(file);
            return new DecisionCheck(
                    List.of(),
                    read.warnings(),
                    read.tables().stream().map(DecisionTable::model).toList(),
                    read.tables().stream().collect(Collectors.toMap(DecisionTable::id, DecisionTable::reads)),
                    Xml.decode(file));
        } catch (Refusal refusal) {
            return new DecisionCheck(refusal.findings(), List.of(), List.of(), Map.of(), "");
        }
    }

    /** Tries made-up inputs on a file that is not published, and stores nothing. */
    @Affects(Part.NOTHING)
    @PostMapping("/trial")
    @Requires(DESIGN)
    @BodyLimit(megabytes = 2 * DecisionFile.MAX_MEGABYTES)
    DecisionResult tryDecisionFile(@PathVariable UUID studyId, @RequestBody TrialForm form) {
        return DecisionFile.read(Refusal.required("dmn", form.dmn()).getBytes(StandardCharsets.UTF_8))
                .table(Refusal.required("decision", form.decision()))
                .evaluate(Refusal.required("inputs", form.inputs()));
    }

    @PostMapping(consumes = UserFile.NOT_A_FORM)
    @Requires(DESIGN)
    @BodyLimit(megabytes = DecisionFile.MAX_MEGABYTES)
    @ResponseStatus(HttpStatus.CREATED)
    List<DecisionView> publishDecisions(
            @PathVariable UUID studyId,
            @RequestParam(name = "file_name", defaultValue = "decisions.dmn") String fileName,
            @RequestBody byte[] file) {
        return decisions.publish(studyId, fileName, file).stream()
                .map(DecisionView::of)
                .toList();
    }

    @GetMapping("/{id}")
    @Requires(VIEW_STUDY)
    DecisionView getDecision(@PathVariable UUID studyId, @PathVariable UUID id) {
        return DecisionView.of(within(studyId, id));
    }

    /** With {@code newest}, the last published file that holds this version, which is the one to edit. */
    @GetMapping("/{id}/file")
    @Requires(VIEW_STUDY)
    ResponseEntity<byte[]> downloadDecision(
            @PathVariable UUID studyId, @PathVariable UUID id, @RequestParam(defaultValue = "false") boolean newest) {
        DecisionVersion version = within(studyId, id);
        return (newest ? decisions.newestFile(version) : decisions.file(version)).download();
    }

    /** Tries made-up inputs, and stores nothing. */
    @Affects(Part.NOTHING)
    @PostMapping("/{id}/evaluate")
    @Requires(VIEW_STUDY)
    DecisionResult evaluateDecision(
            @PathVariable UUID studyId, @PathVariable UUID id, @RequestBody Map<String, Object> inputs) {
        return within(studyId, id).table().evaluate(inputs);
    }

    private DecisionVersion within(UUID studyId, UUID id) {
        DecisionVersion version = decisions.get(id);
        if (!version.studyId().equals(studyId)) {
            throw Refusal.notFound("decision");
        }
        return version;
    }
}
