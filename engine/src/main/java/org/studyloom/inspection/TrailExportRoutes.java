package org.studyloom.inspection;

import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.InstrumentScope;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.access.Scope;
import org.studyloom.access.SignedIn;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.audit.TrailExport;
import org.studyloom.platform.Attachment;
import org.studyloom.platform.UserFile;
import org.studyloom.study.Site;
import org.studyloom.study.Studies;
import org.studyloom.study.Study;

/** Downloads of the trail. Each holds the whole chain, and of the entries those that the caller may read. */
@RestController
class TrailExportRoutes {
    private final TrailExport export;
    private final Trail trail;
    private final Studies studies;
    private final Access access;

    TrailExportRoutes(TrailExport export, Trail trail, Studies studies, Access access) {
        this.export = export;
        this.trail = trail;
        this.studies = studies;
        this.access = access;
    }

    @Requires(Permission.SEARCH_TRAIL)
    @GetMapping("/api/studies/{studyId}/trail/export")
    void exportStudyTrail(@PathVariable UUID studyId, HttpServletResponse response) throws IOException {
        Study study = studies.get(studyId);
        Scope scope = access.scope(Permission.SEARCH_TRAIL, studyId);
        InstrumentScope instruments = access.instruments(Permission.EXPORT, studyId);
        String sites = studies.sites(studyId).stream()
                .filter(site -> scope.includes(site.id()))
                .map(Site::code)
                .collect(Collectors.joining(", "));
        String covers = "Study " + study.code() + (scope.allSites() ? "" : " at " + sites)
                + (instruments.isAll() ? "" : ", without some instruments");
        trail.record(study.audit("export.trail", "Audit trail exported for verification")
                .site(onlySite(scope))
                .detail("covers", covers));
        export.write(
                covers,
                entry -> studyId.equals(entry.studyId())
                        && scope.includes(entry.siteId())
                        && entry.instruments().stream().allMatch(instruments::includes),
                attachment(study.code(), response));
    }

    /** Sign-ins, accounts, keys and alerts. */
    @Requires(Permission.OPERATE)
    @GetMapping("/api/trail/export")
    void exportPlatformTrail(HttpServletResponse response) throws IOException {
        trail.record(AuditEntry.of("export.trail", "Audit trail outside studies exported for verification"));
        export.write("Entries outside any study", entry -> entry.studyId() == null, attachment("platform", response));
    }

    @SignedIn
    @GetMapping("/api/trail/public-key")
    ResponseEntity<byte[]> trailPublicKey() {
        return new UserFile("studyloom-audit.pem", export.signer().pem().getBytes(StandardCharsets.UTF_8)).download();
    }

    static @Nullable UUID onlySite(Scope scope) {
        return scope.siteIds().size() == 1 ? scope.siteIds().iterator().next() : null;
    }

    private static Writer attachment(String name, HttpServletResponse response) throws IOException {
        OutputStream out = Attachment.open(response, "application/jsonl", name + "-audit.jsonl");
        return new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    }
}
