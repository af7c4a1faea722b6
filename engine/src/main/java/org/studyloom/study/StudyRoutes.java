package org.studyloom.study;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.access.Role;
import org.studyloom.access.Scope;
import org.studyloom.access.SignedIn;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;

@RestController
class StudyRoutes {
    private final Studies studies;
    private final Access access;

    /**
     * A study as the caller sees it.
     *
     * @param permissions what the caller may do at one site or more
     * @param wholeStudyPermissions those of them that are not limited to some sites
     */
    record StudyView(
            UUID id,
            String code,
            String name,
            List<String> arms,
            List<String> languages,
            int adherenceThresholdPercent,
            Study.Status status,
            List<SiteView> sites,
            List<Role> roles,
            List<Permission> permissions,
            List<Permission> wholeStudyPermissions) {}

    record SiteView(UUID id, String code, String name, String timezone, List<Permission> permissions) {}

    StudyRoutes(Studies studies, Access access) {
        this.studies = studies;
        this.access = access;
    }

    @SignedIn(orApiKey = true)
    @GetMapping("/api/studies")
    Page<StudyView> list(@ParameterObject PageRequest page) {
        boolean seesAll = access.administers();
        Set<UUID> granted = access.studies();
        return page.slice(studies.all().stream()
                        .filter(study -> seesAll || granted.contains(study.id()))
                        .toList())
                .map(this::view);
    }

    @Requires(Permission.ADMINISTER)
    @PostMapping("/api/studies")
    @ResponseStatus(HttpStatus.CREATED)
    StudyView create(@RequestBody StudyForm form) {
        return view(studies.create(form));
    }

    @Requires(Permission.VIEW_STUDY)
    @GetMapping("/api/studies/{studyId}")
    StudyView get(@PathVariable UUID studyId) {
        return view(studies.get(studyId));
    }

    @Requires(Permission.MANAGE_STUDY)
    @PutMapping("/api/studies/{studyId}")
    StudyView revise(@PathVariable UUID studyId, @RequestBody StudyForm form) {
        return view(studies.revise(studyId, form));
    }

    @Requires(Permission.MANAGE_STUDY)
    @PostMapping("/api/studies/{studyId}/sites")
    @ResponseStatus(HttpStatus.CREATED)
    SiteView addSite(@PathVariable UUID studyId, @RequestBody SiteForm form) {
        return view(studies.addSite(studyId, form), access.scopes(studyId));
    }

    @Requires(Permission.MANAGE_STUDY)
    @PutMapping("/api/studies/{studyId}/sites/{id}")
    SiteView reviseSite(@PathVariable UUID studyId, @PathVariable UUID id, @RequestBody SiteForm form) {
        return view(studies.reviseSite(studyId, id, form), access.scopes(studyId));
    }

    private StudyView view(Study study) {
        Map<Permission, Scope> scopes = access.scopes(study.id());
        return new StudyView(
                study.id(),
                study.code(),
                study.name(),
                study.arms(),
                study.languages(),
                study.adherenceThresholdPercent(),
                study.status(),
                studies.sites(study.id()).stream()
                        .map(site -> view(site, scopes))
                        .toList(),
                access.rolesAtAnySite(study.id()),
                List.copyOf(scopes.keySet()),
                heldAt(null, scopes));
    }

    private static SiteView view(Site site, Map<Permission, Scope> scopes) {
        return new SiteView(site.id(), site.code(), site.name(), site.zone().getId(), heldAt(site.id(), scopes));
    }

    private static List<Permission> heldAt(@Nullable UUID siteId, Map<Permission, Scope> scopes) {
        return scopes.entrySet().stream()
                .filter(held -> held.getValue().includes(siteId))
                .map(Map.Entry::getKey)
                .toList();
    }
}
