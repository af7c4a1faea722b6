package org.studyloom.fhir;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.delivery.Outbox;
import org.studyloom.export.Downloads;
import org.studyloom.export.Selection;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.session.SessionFilter;
import org.studyloom.study.Studies;
import org.studyloom.study.Study;

@RestController
class FhirRoutes {
    private static final Downloads.FileType FHIR =
            new Downloads.FileType("FHIR", "application/fhir+json", ".fhir.json");

    private final Downloads downloads;
    private final Bundles bundles;
    private final FhirServers servers;
    private final FhirClient client;
    private final LoincCodes loinc;
    private final Outbox outbox;
    private final Studies studies;
    private final Access access;

    /** @param stopped why nothing is being sent, if so */
    record ServerView(
            UUID id, String url, boolean hasToken, @Nullable String stopped) {}

    record FhirSettings(@Nullable ServerView server, List<LoincCodes.CodedScore> scores) {}

    record ServerForm(String url, @Nullable String token) {}

    record LoincForm(String score, @Nullable String loinc) {}

    /** @param problem null if the server answered as a FHIR R4 server */
    record Tested(@Nullable String problem) {}

    record Queued(int sessions) {}

    FhirRoutes(
            Downloads downloads,
            Bundles bundles,
            FhirServers servers,
            FhirClient client,
            LoincCodes loinc,
            Outbox outbox,
            Studies studies,
            Access access) {
        this.downloads = downloads;
        this.bundles = bundles;
        this.servers = servers;
        this.client = client;
        this.loinc = loinc;
        this.outbox = outbox;
        this.studies = studies;
        this.access = access;
    }

    @Requires(Permission.EXPORT)
    @GetMapping("/api/exports/study/{studyId}/fhir")
    void exportFhir(
            @PathVariable UUID studyId,
            @RequestParam(required = false) @Nullable String instrument,
            @ParameterObject SessionFilter filter,
            HttpServletResponse response)
            throws IOException {
        Selection selection = downloads.select(studyId, filter.counting(), instrument);
        bundles.write(selection, downloads.begin(selection, "results", FHIR, response));
    }

    @Requires(Permission.RUN_INTEGRATIONS)
    @GetMapping("/api/studies/{studyId}/fhir")
    FhirSettings fhirSettings(@PathVariable UUID studyId) {
        return new FhirSettings(
                servers.of(studyId)
                        .map(server -> new ServerView(
                                server.id(),
                                server.url(),
                                server.token() != null,
                                outbox.stopped(server.id()).orElse(null)))
                        .orElse(null),
                loinc.scores(studies.get(studyId)));
    }

    @Requires(Permission.RUN_INTEGRATIONS)
    @PutMapping("/api/studies/{studyId}/fhir/server")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void connectFhirServer(@PathVariable UUID studyId, @RequestBody ServerForm form) {
        servers.connect(sendable(studyId), form.url(), form.token());
    }

    @Requires(Permission.RUN_INTEGRATIONS)
    @DeleteMapping("/api/studies/{studyId}/fhir/server")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void disconnectFhirServer(@PathVariable UUID studyId) {
        servers.disconnect(studies.get(studyId));
    }

    @Requires(Permission.RUN_INTEGRATIONS)
    @Affects(Part.NOTHING)
    @PostMapping("/api/studies/{studyId}/fhir/server/test")
    Tested testFhirServer(@PathVariable UUID studyId) {
        return new Tested(client.test(servers.required(studyId)).note());
    }

    @Requires(Permission.RUN_INTEGRATIONS)
    @PostMapping("/api/studies/{studyId}/fhir/server/send-all")
    Queued sendAllToFhirServer(@PathVariable UUID studyId) {
        return new Queued(servers.sendAll(sendable(studyId)));
    }

    @Requires(Permission.RUN_INTEGRATIONS)
    @PutMapping("/api/studies/{studyId}/fhir/loinc")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void setLoinc(@PathVariable UUID studyId, @RequestBody LoincForm form) {
        loinc.set(studies.get(studyId), form.score(), form.loinc());
    }

    /** The server gets every instrument, so only someone who may export them all can direct them there. */
    private Study sendable(UUID studyId) {
        access.instruments(Permission.EXPORT, studyId).requireAll();
        return studies.get(studyId);
    }
}
