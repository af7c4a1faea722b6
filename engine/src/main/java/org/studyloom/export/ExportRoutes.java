package org.studyloom.export;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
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
    private final Sessions sessions;
    private final Studies studies;
    private final Access access;
    private final Trail trail;
    private final Clock clock;

    enum Rows {
        SESSIONS,
        TRIALS
    }

    ExportRoutes(
            SessionsTable sessionsTable,
            TrialsTable trialsTable,
            Sessions sessions,
            Studies studies,
            Access access,
            Trail trail,
            Clock clock) {
        this.sessionsTable = sessionsTable;
        this.trialsTable = trialsTable;
        this.sessions = sessions;
        this.studies = studies;
        this.access = access;
        this.trail = trail;
        this.clock = clock;
    }

    /** The trail has the entry before the first byte leaves, so a download that is cut short is on record too. */
    @Requires(Permission.EXPORT)
    @GetMapping("/api/exports/study/{studyId}")
    void export(
            @PathVariable UUID studyId,
            @RequestParam(defaultValue = "sessions") Rows rows,
            @ParameterObject SessionFilter filter,
            HttpServletResponse response)
            throws IOException {
        Study study = studies.get(studyId);
        Scope scope = access.scope(Permission.EXPORT, studyId).narrowedTo(filter.site());
        long count = sessions.count(scope, filter);
        List<Site> sites = studies.sites(studyId).stream()
                .filter(site -> scope.includes(site.id()))
                .toList();
        trail.record(study.audit(
                        "export.made",
                        "Export of " + Words.of(rows) + " as CSV, covering " + count
                                + (count == 1 ? " session" : " sessions"))
                .site(!scope.allSites() && sites.size() == 1 ? sites.get(0).id() : null)
                .detail("sites", sites.stream().map(Site::code).toList())
                .detail("filter", filter.parameters()));

        String name = study.code() + "-" + Words.of(rows) + "-" + LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
        response.setContentType("text/csv;charset=UTF-8");
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment()
                        .filename(name.replaceAll("[^\\w.-]", "_") + ".csv")
                        .build()
                        .toString());
        CsvSheet sheet = new CsvSheet(response.getOutputStream());
        switch (rows) {
            case SESSIONS -> sessionsTable.write(scope, filter, sheet);
            case TRIALS -> trialsTable.write(scope, filter, sheet);
        }
        sheet.finish();
    }
}
