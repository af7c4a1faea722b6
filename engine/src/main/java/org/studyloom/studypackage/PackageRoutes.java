package org.studyloom.studypackage;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.UUID;
import java.util.function.Predicate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Attachment;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.LargeFiles;
import org.studyloom.platform.UserFile;
import org.studyloom.study.Studies;
import org.studyloom.study.Study;

@RestController
@RequestMapping("/api/studies/{studyId}/package")
@Requires(Permission.DESIGN)
class PackageRoutes {
    private final PackageExport export;
    private final PackageImport imports;
    private final Studies studies;
    private final Access access;
    private final Trail trail;

    PackageRoutes(PackageExport export, PackageImport imports, Studies studies, Access access, Trail trail) {
        this.export = export;
        this.imports = imports;
        this.studies = studies;
        this.access = access;
        this.trail = trail;
    }

    /** A ZIP archive of the published design. */
    @GetMapping
    void exportPackage(@PathVariable UUID studyId, HttpServletResponse response) throws IOException {
        PackageExport.Design design = export.of(studyId);
        Study study = studies.get(studyId);
        trail.record(study.audit("study_package.exported", "Study package exported")
                .detail("manifest_sha256", Hashes.sha256(Json.canonical(design.manifest()))));
        design.writeZip(
                Attachment.open(response, "application/zip", PackageExport.plain(study.code()) + "-design.zip"));
    }

    /** The body is the archive. It says what importing it would do, and changes nothing. */
    @PostMapping(path = "/check", consumes = UserFile.NOT_A_FORM)
    @Affects(Affects.Part.NOTHING)
    PackageImport.Imported checkPackage(@PathVariable UUID studyId, HttpServletRequest request) throws IOException {
        try (PackageArchive archive = PackageArchive.of(request.getInputStream())) {
            LargeFiles.takeTurn();
            return imports.tryInto(studyId, archive, rightsIn(studyId));
        }
    }

    /** The body is the archive. */
    @PostMapping(consumes = UserFile.NOT_A_FORM)
    PackageImport.Imported importPackage(@PathVariable UUID studyId, HttpServletRequest request) throws IOException {
        try (PackageArchive archive = PackageArchive.of(request.getInputStream())) {
            LargeFiles.takeTurn();
            return imports.into(studyId, archive, rightsIn(studyId));
        }
    }

    private Predicate<Permission> rightsIn(UUID studyId) {
        return permission -> access.allows(permission, studyId, null);
    }
}
