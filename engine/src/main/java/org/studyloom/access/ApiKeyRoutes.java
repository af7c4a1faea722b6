package org.studyloom.access;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;

/** Everyone in a study manages their own keys, and its administrators see and revoke all of them. A key does neither. */
@RestController
@RequestMapping("/api/studies/{studyId}/api-keys")
@Requires(Permission.VIEW_STUDY)
@Affects(Affects.Part.ACCESS)
class ApiKeyRoutes {
    private static final int MAX_NAME_LENGTH = 60;
    private static final int USUAL_DAYS = 90;
    private static final int MAX_DAYS = 366;

    private final Access access;
    private final ApiKeys keys;

    /** @param days until it expires: 90 unless given */
    record NewKey(
            String name,
            List<Permission> permissions,
            @Nullable Integer days) {}

    ApiKeyRoutes(Access access, ApiKeys keys) {
        this.access = access;
        this.keys = keys;
    }

    @GetMapping
    Page<ApiKey> list(@PathVariable UUID studyId, @ParameterObject PageRequest page) {
        return page.slice(visible(studyId));
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    ApiKeys.Made create(@PathVariable UUID studyId, @RequestBody NewKey form) {
        requirePerson();
        String name = Refusal.requiredText("name", form.name(), MAX_NAME_LENGTH);
        int days = Objects.requireNonNullElse(form.days(), USUAL_DAYS);
        if (days < 1 || days > MAX_DAYS) {
            throw Refusal.invalid("days", "Give a whole number from 1 to " + MAX_DAYS + ".");
        }
        Set<Permission> permissions = StoredPermissions.chosen(form.permissions());
        Set<Permission> held = access.scopes(studyId).keySet();
        for (Permission permission : permissions) {
            if (!ApiKey.mayHold(permission)) {
                throw Refusal.invalid("permissions", "An API key cannot " + permission.phrase() + ".");
            }
            if (!held.contains(permission)) {
                throw Refusal.invalid("permissions", "Your role does not let you " + permission.phrase() + ".");
            }
        }
        return keys.create(Actor.current().id(), studyId, name, permissions, Duration.ofDays(days));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revoke(@PathVariable UUID studyId, @PathVariable UUID id) {
        keys.revoke(visible(studyId).stream()
                .filter(key -> key.id().equals(id))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("API key")));
    }

    private List<ApiKey> visible(UUID studyId) {
        requirePerson();
        boolean all = access.allows(Permission.GRANT_ROLES, studyId, null);
        return keys.inStudy(studyId).stream()
                .filter(key -> all || key.accountId().equals(Actor.current().id()))
                .toList();
    }

    private static void requirePerson() {
        if (Clearance.current().key() != null) {
            throw Refusal.forbidden("An API key cannot manage API keys.");
        }
    }
}
