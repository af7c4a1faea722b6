package org.studyloom.participant;

import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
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
        return new Imported(imports.enrolAll(scope, file, new ParticipantFile.Answers(dateOrder, phoneCountry))
                .size());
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
