package org.studyloom.studio;

import java.util.UUID;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.release.Release;

@RestController
@RequestMapping("/api/studies/{studyId}/releases/{kind}/{code}")
class ReleaseRoutes {
    private final Publisher publisher;

    record DeprecationForm(int number, String reason) {}

    ReleaseRoutes(Publisher publisher) {
        this.publisher = publisher;
    }

    @GetMapping
    @Requires(Permission.VIEW_STUDY)
    Page<Release> listReleases(
            @PathVariable UUID studyId,
            @PathVariable String kind,
            @PathVariable String code,
            @ParameterObject PageRequest page) {
        return page.slice(publisher.history(Design.at(studyId, kind, code)));
    }

    @Affects(Part.RECORDS)
    @PostMapping("/deprecations")
    @Requires(Permission.DESIGN)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deprecateRelease(
            @PathVariable UUID studyId,
            @PathVariable String kind,
            @PathVariable String code,
            @RequestBody DeprecationForm form) {
        publisher.deprecate(Design.at(studyId, kind, code), form.number(), form.reason());
    }
}
