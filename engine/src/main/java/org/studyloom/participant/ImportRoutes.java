package org.studyloom.participant;

import jakarta.servlet.http.HttpServletResponse;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.access.Scope;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.platform.BodyLimit;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Outage;
import org.studyloom.platform.Refusal;
import org.studyloom.table.DateOrder;

@RestController
@Requires(Permission.ENROL)
class ImportRoutes {
    private final ParticipantImport imports;
    private final Access access;

    record Preview(List<PreviewRow> participants, List<Finding> errors, List<Finding> warnings) {}

    /** @param enrollmentDate null for the moment of the import */
    record PreviewRow(
            int row,
            String code,
            UUID siteId,
            @Nullable String arm,
            String language,
            String timezone,
            Contact contact,
            @Nullable LocalDate enrollmentDate,
            boolean alreadyEnrolled) {}

    record Imported(int enrolled) {}

    record Refused(int status, String detail, List<Finding> errors) {}

    ImportRoutes(ParticipantImport imports, Access access) {
        this.imports = imports;
        this.access = access;
    }

    @BodyLimit(megabytes = ParticipantFile.MAX_MEGABYTES)
    @Affects(Part.NOTHING)
    @PostMapping("/api/studies/{studyId}/participant-imports/preview")
    Preview preview(
            @PathVariable UUID studyId,
            @RequestParam(name = "date_order", required = false) @Nullable DateOrder dateOrder,
            @RequestParam(name = "phone_country", required = false) @Nullable String phoneCountry,
            @RequestBody byte[] file) {
        ParticipantImport.Plan plan = imports.plan(
                access.scope(Permission.ENROL, studyId), file, new ParticipantFile.Answers(dateOrder, phoneCountry));
        return new Preview(plan.steps().stream().map(ImportRoutes::row).toList(), plan.errors(), plan.warnings());
    }

    @BodyLimit(megabytes = ParticipantFile.MAX_MEGABYTES)
    @PostMapping("/api/studies/{studyId}/participant-imports")
    Imported enrol(
            @PathVariable UUID studyId,
            @RequestParam(name = "date_order", required = false) @Nullable DateOrder dateOrder,
            @RequestParam(name = "phone_country", required = false) @Nullable String phoneCountry,
            @RequestBody byte[] file) {
        Scope scope = access.scope(Permission.ENROL, studyId);
        return new Imported(
                imports.enrolAll(scope, file, new ParticipantFile.Answers(dateOrder, phoneCountry), progress -> {})
                        .size());
    }

    /**
     * The same import, answered in JSON Lines: {@code done} and {@code total} as it goes, then {@code enrolled} once it
     * is committed. A refusal that comes after the first line is the last line, with {@code errors}.
     */
    @BodyLimit(megabytes = ParticipantFile.MAX_MEGABYTES)
    @PostMapping("/api/studies/{studyId}/participant-imports/watched")
    void enrolWatched(
            @PathVariable UUID studyId,
            @RequestParam(name = "date_order", required = false) @Nullable DateOrder dateOrder,
            @RequestParam(name = "phone_country", required = false) @Nullable String phoneCountry,
            @RequestBody byte[] file,
            HttpServletResponse response) {
        Scope scope = access.scope(Permission.ENROL, studyId);
        var answers = new ParticipantFile.Answers(dateOrder, phoneCountry);
        ProgressLines lines = new ProgressLines(response);
        try {
            lines.send(new Imported(
                    imports.enrolAll(scope, file, answers, lines::send).size()));
        } catch (Refusal refusal) {
            if (!response.isCommitted()) {
                throw refusal;
            }
            lines.send(new Refused(refusal.status().value(), refusal.getMessage(), refusal.findings()));
        } catch (RuntimeException failure) {
            if (!response.isCommitted() || !Outage.isBehind(failure)) {
                throw failure;
            }
            String detail = "The import could not be stored just now. Import the file again shortly.";
            lines.send(new Refused(HttpStatus.SERVICE_UNAVAILABLE.value(), detail, List.of(Finding.of(detail))));
        }
    }

    private static PreviewRow row(ParticipantImport.Step step) {
        Participant participant = step.candidate().participant();
        return new PreviewRow(
                step.entry().row(),
                participant.code(),
                participant.siteId(),
                participant.arm(),
                participant.language(),
                participant.zone().getId(),
                step.candidate().contact(),
                step.entry().participant().enrollmentDate(),
                step.alreadyEnrolled());
    }
}
