package org.studyloom.redcap;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.delivery.Outbox;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Refusal;
import org.studyloom.study.Site;
import org.studyloom.study.Studies;

/** Each site's connection. No reply holds a token. */
@RestController
@Requires(Permission.RUN_INTEGRATIONS)
class ConnectionRoutes {
    private static final String SITE = "/api/studies/{studyId}/sites/{siteId}/redcap";

    private final Studies studies;
    private final Connections connections;
    private final ConnectionRows rows;
    private final Outbox outbox;

    /** @param token left empty, the stored one stays */
    record Address(String url, @Nullable String token) {
        @Override
        public String toString() {
            return "Address[" + url + "]";
        }
    }

    /** @param stopped why nothing is being sent, if so */
    record ConnectionView(
            UUID id,
            UUID siteId,
            String url,
            ConnectionSettings settings,
            Project project,
            Instant readAt,
            @Nullable String stopped) {}

    ConnectionRoutes(Studies studies, Connections connections, ConnectionRows rows, Outbox outbox) {
        this.studies = studies;
        this.connections = connections;
        this.rows = rows;
        this.outbox = outbox;
    }

    static Site siteOf(Studies studies, UUID studyId, UUID siteId) {
        return studies.sites(studyId).stream()
                .filter(site -> site.id().equals(siteId))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("site"));
    }

    @GetMapping("/api/studies/{studyId}/redcap/connections")
    List<ConnectionView> redcapConnections(@PathVariable UUID studyId) {
        return rows.in(studyId).stream().map(this::view).toList();
    }

    @PutMapping(SITE)
    ConnectionView connectRedcap(@PathVariable UUID studyId, @PathVariable UUID siteId, @RequestBody Address given) {
        connections.connect(siteOf(studies, studyId, siteId), given.url(), given.token());
        return view(rows.require(siteId));
    }

    @PutMapping(SITE + "/settings")
    ConnectionView configureRedcap(
            @PathVariable UUID studyId, @PathVariable UUID siteId, @RequestBody ConnectionSettings settings) {
        connections.configure(siteOf(studies, studyId, siteId), settings);
        return view(rows.require(siteId));
    }

    @PostMapping(SITE + "/test")
    ConnectionView testRedcap(@PathVariable UUID studyId, @PathVariable UUID siteId) {
        connections.test(siteOf(studies, studyId, siteId));
        return view(rows.require(siteId));
    }

    /** Open in an archived study too, so that its token can be removed. */
    @Affects(Affects.Part.ACCESS)
    @DeleteMapping(SITE)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void disconnectRedcap(@PathVariable UUID studyId, @PathVariable UUID siteId) {
        connections.disconnect(siteOf(studies, studyId, siteId));
    }

    private ConnectionView view(Connection connection) {
        return new ConnectionView(
                connection.id(),
                connection.siteId(),
                connection.url().toString(),
                connection.settings(),
                rows.project(connection),
                connection.readAt(),
                outbox.stopped(connection.id()).orElse(null));
    }
}
