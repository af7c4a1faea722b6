package org.studyloom.report;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.audit.Trail;
import org.studyloom.export.Downloads;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Words;

@RestController
class ReportRoutes {
    private final Reports reports;
    private final Participants participants;
    private final Downloads downloads;
    private final Access access;
    private final Trail trail;

    enum ReportFormat {
        PDF,
        JSON
    }

    ReportRoutes(Reports reports, Participants participants, Downloads downloads, Access access, Trail trail) {
        this.reports = reports;
        this.participants = participants;
        this.downloads = downloads;
        this.access = access;
        this.trail = trail;
    }

    /** A report leaves as a file, so it has only the instruments that the caller may export. */
    @Requires(Permission.VIEW_REPORTS)
    @GetMapping("/api/reports/participant/{id}")
    void participantReport(
            @PathVariable UUID id,
            @RequestParam(defaultValue = "pdf") ReportFormat format,
            @RequestParam(name = "session_id", required = false) @Nullable UUID sessionId,
            HttpServletResponse response)
            throws IOException {
        Participant participant = participants.visible(id, Permission.VIEW_REPORTS);
        Report report =
                reports.of(participant, access.instruments(Permission.EXPORT, participant.studyId()), sessionId);
        byte[] file = format == ReportFormat.PDF
                ? ReportPdf.of(report)
                : Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsBytes(report);
        trail.record(participant
                .audit("export.report", "The report of " + participant.code() + " was downloaded as " + format)
                .subject("participant", id)
                .detail("session_id", sessionId)
                .detail("sha256", Hashes.sha256(file)));
        var type = new Downloads.FileType(format.name(), "application/" + Words.of(format), "." + Words.of(format));
        downloads.attach(participant.code() + "-report", type, response).write(file);
    }
}
