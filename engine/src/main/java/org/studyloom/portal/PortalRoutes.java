package org.studyloom.portal;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.access.Scope;
import org.studyloom.export.CohortTables;
import org.studyloom.participant.ParticipantFilter;
import org.studyloom.platform.Direction;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;

@RestController
@Requires(Permission.VIEW_PARTICIPANTS)
class PortalRoutes {
    private final Overviews overviews;
    private final ParticipantList participants;
    private final WindowList windows;
    private final CohortTables tables;
    private final Access access;

    PortalRoutes(
            Overviews overviews, ParticipantList participants, WindowList windows, CohortTables tables, Access access) {
        this.overviews = overviews;
        this.participants = participants;
        this.windows = windows;
        this.tables = tables;
        this.access = access;
    }

    @GetMapping("/api/studies/{studyId}/overview")
    Overview overview(
            @PathVariable UUID studyId, @RequestParam(name = "site_id", required = false) @Nullable UUID siteId) {
        return overviews.of(studyId, siteId);
    }

    @GetMapping("/api/studies/{studyId}/participants")
    Page<ParticipantList.Row> listParticipants(
            @PathVariable UUID studyId,
            @ParameterObject ParticipantFilter filter,
            @RequestParam(defaultValue = "code") ParticipantList.Sort sort,
            @RequestParam(defaultValue = "asc") Direction order,
            @ParameterObject PageRequest page) {
        return participants.page(access.scope(Permission.VIEW_PARTICIPANTS, studyId), filter, sort, order, page);
    }

    @GetMapping("/api/studies/{studyId}/windows")
    Page<WindowList.Row> listWindows(
            @PathVariable UUID studyId,
            @ParameterObject WindowList.Filter filter,
            @RequestParam(defaultValue = "closes") WindowList.Sort sort,
            @RequestParam(defaultValue = "asc") Direction order,
            @ParameterObject PageRequest page) {
        return windows.page(access.scope(Permission.VIEW_PARTICIPANTS, studyId), filter, sort, order, page);
    }

    @Requires(Permission.EXPORT)
    @GetMapping("/api/exports/study/{studyId}/windows")
    void exportWindows(
            @PathVariable UUID studyId, @ParameterObject WindowList.Filter filter, HttpServletResponse response)
            throws IOException {
        Scope scope = access.scope(Permission.EXPORT, studyId).narrowedTo(filter.site());
        tables.downloadWindows(scope, filter, windows.idsByParticipant(scope, filter), response);
    }
}
