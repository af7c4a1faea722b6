package org.studyloom.export;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.access.Scope;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Words;
import org.studyloom.session.SessionFilter;
import org.studyloom.session.Sessions;
import org.studyloom.study.Site;
import org.studyloom.study.Studies;
import org.studyloom.study.Study;

@RestController
class ExportRoutes {
    private final SessionsTable sessionsTable;
    private final TrialsTable trialsTable;
    private final AnswersTable answersTable;
    private final ClinicalData clinicalData;
    private final Sessions sessions;
    private final Studies studies;
    private final Access access;
    private final Trail trail;
    private final Clock clock;

    enum Rows {
        SESSIONS,
        TRIALS,
        ANSWERS
    }

    ExportRoutes(
            SessionsTable sessionsTable,
            TrialsTable trialsTable,
            AnswersTable answersTable,
            ClinicalData clinicalData,
            Sessions sessions,
            Studies studies,
            Access access,
            Trail trail,
            Clock clock) {
        this.sessionsTable = sessionsTable;
        this.trialsTable = trialsTable;
        this.answersTable = answersTable;
        this.clinicalData = clinicalData;
        this.sessions = sessions;
        this.studies = studies;
        this.access = access;
        this.trail = trail;
        this.clock = clock;
    }

    @Requires(Permission.EXPORT)
    @GetMapping("/api/exports/study/{studyId}")
    void export(
            @PathVariable UUID studyId,
            @RequestParam(defaultValue = "sessions") Rows rows,
            @ParameterObject SessionFilter filter,
            HttpServletResponse response)
            throws IOException {
        Scope scope = begin(studies.get(studyId), filter, Words.of(rows), "csv", response);
        CsvSheet sheet = new CsvSheet(response.getOutputStream());
        switch (rows) {
            case SESSIONS -> sessionsTable.write(scope, filter, sheet);
            case TRIALS -> trialsTable.write(scope, filter, sheet);
            case ANSWERS -> answersTable.write(scope, filter, sheet);
        }
        sheet.finish();
    }

    @Requires(Permission.EXPORT)
    @GetMapping("/api/exports/study/{studyId}/odm")
    void exportOdm(@PathVariable UUID studyId, @ParameterObject SessionFilter filter, HttpServletResponse response)
            throws IOException {
        Study study = studies.get(studyId);
        clinicalData.write(study, begin(study, filter, "answers", "xml", response), filter, response.getOutputStream());
    }

    /** The trail has the entry before the first byte leaves, so a download that is cut short is on record too. */
    private Scope begin(Study study, SessionFilter filter, String what, String format, HttpServletResponse response) {
        UUID studyId = study.id();
        Scope scope = access.scope(Permission.EXPORT, studyId).narrowedTo(filter.site());
        long count = sessions.count(scope, filter);
        List<Site> sites = studies.sites(studyId).stream()
                .filter(site -> scope.includes(site.id()))
                .toList();
        trail.record(study.audit(
                        "export.made",
                        "Export of " + what + " as " + format.toUpperCase(Locale.ROOT) + ", covering " + count
                                + (count == 1 ? " session" : " sessions"))
                .site(!scope.allSites() && sites.size() == 1 ? sites.get(0).id() : null)
                .detail("sites", sites.stream().map(Site::code).toList())
                .detail("filter", filter.parameters()));

        String name = study.code() + "-" + what + "-" + LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
        response.setContentType("text/" + format + ";charset=UTF-8");
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment()
                        .filename(name.replaceAll("[^\\w.-]", "_") + "." + format)
                        .build()
                        .toString());
        return scope;
    }
}
