package org.studyloom.odm;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.export.Downloads;
import org.studyloom.export.Selection;
import org.studyloom.session.SessionFilter;

@RestController
class OdmRoutes {
    private static final Downloads.FileType ODM =
            new Downloads.FileType("CDISC ODM", "text/xml;charset=UTF-8", ".odm.xml");

    private final Downloads downloads;
    private final OdmFiles files;

    OdmRoutes(Downloads downloads, OdmFiles files) {
        this.downloads = downloads;
        this.files = files;
    }

    @Requires(Permission.EXPORT)
    @GetMapping("/api/exports/study/{studyId}/odm")
    void exportOdm(
            @PathVariable UUID studyId,
            @RequestParam(defaultValue = "true") boolean history,
            @RequestParam(required = false) @Nullable String instrument,
            @ParameterObject SessionFilter filter,
            HttpServletResponse response)
            throws IOException {
        Selection selection = downloads.select(studyId, filter.counting(), instrument);
        files.write(selection, history, downloads.begin(selection, "results", ODM, response));
    }
}
