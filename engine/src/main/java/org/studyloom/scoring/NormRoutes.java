package org.studyloom.scoring;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;

@RestController
@RequestMapping("/api/studies/{studyId}/norms")
class NormRoutes {
    private final Norms norms;

    NormRoutes(Norms norms) {
        this.norms = norms;
    }

    @Requires(Permission.VIEW_STUDY)
    @GetMapping
    Page<NormTable> listNorms(@PathVariable UUID studyId, @ParameterObject PageRequest page) {
        return norms.versions(studyId, page);
    }

    /** The body is a CSV, TSV or XLSX file. The name says where the norms come from, and is shown beside scores. */
    @Requires(Permission.DESIGN)
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    NormTable publishNorms(
            @PathVariable UUID studyId,
            @RequestParam String name,
            @RequestBody(required = false) byte @Nullable [] file) {
        return norms.publish(studyId, name, file == null ? new byte[0] : file);
    }
}
