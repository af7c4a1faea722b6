package org.studyloom.access;

import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;

@RestController
class RoleRoutes {
    private final Access access;
    private final CustomRoles roles;

    /** @param prerequisite what a custom role must hold along with it */
    record PermissionInfo(
            Permission permission,
            String phrase,
            Permission prerequisite,
            boolean forCustomRoles,
            boolean forApiKeys) {}

    record BuiltInRole(Role role, List<Permission> permissions) {}

    record RoleTable(List<PermissionInfo> permissions, List<BuiltInRole> roles) {}

    RoleRoutes(Access access, CustomRoles roles) {
        this.access = access;
        this.roles = roles;
    }

    @SignedIn
    @GetMapping("/api/roles")
    RoleTable table() {
        return new RoleTable(
                Arrays.stream(Permission.values())
                        .map(permission -> new PermissionInfo(
                                permission,
                                permission.phrase(),
                                CustomRoles.prerequisite(permission),
                                CustomRoles.mayHold(permission),
                                ApiKey.mayHold(permission)))
                        .toList(),
                Arrays.stream(Role.values())
                        .map(role -> new BuiltInRole(
                                role, role.permissions().stream().sorted().toList()))
                        .toList());
    }

    @Requires(Permission.GRANT_ROLES)
    @GetMapping("/api/studies/{studyId}/roles")
    Page<CustomRoles.CustomRole> list(@PathVariable UUID studyId, @ParameterObject PageRequest page) {
        return page.slice(roles.of(studyId));
    }

    @Requires(Permission.GRANT_ROLES)
    @PostMapping("/api/studies/{studyId}/roles")
    @ResponseStatus(HttpStatus.CREATED)
    CustomRoles.CustomRole create(@PathVariable UUID studyId, @RequestBody CustomRoles.Definition form) {
        access.require(Permission.GRANT_ROLES, studyId, null);
        return roles.create(studyId, form);
    }

    @Requires(Permission.GRANT_ROLES)
    @PutMapping("/api/studies/{studyId}/roles/{id}")
    CustomRoles.CustomRole revise(
            @PathVariable UUID studyId, @PathVariable UUID id, @RequestBody CustomRoles.Definition form) {
        access.require(Permission.GRANT_ROLES, studyId, null);
        return roles.revise(studyId, id, form);
    }

    @Requires(Permission.GRANT_ROLES)
    @DeleteMapping("/api/studies/{studyId}/roles/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable UUID studyId, @PathVariable UUID id) {
        access.require(Permission.GRANT_ROLES, studyId, null);
        roles.delete(studyId, id);
    }
}
