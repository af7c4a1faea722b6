package org.studyloom.fhir;

import ca.uhn.fhir.parser.IParser;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.UUID;
import java.util.function.Consumer;
import org.hl7.fhir.r4.model.Bundle;
import org.hl7.fhir.r4.model.Resource;
import org.springframework.stereotype.Service;
import org.studyloom.export.Extracts;
import org.studyloom.export.Extracts.Extract;
import org.studyloom.export.Selection;
import org.studyloom.instrument.Batteries;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Json;
import org.studyloom.platform.Settings;
import org.studyloom.session.ScoredSession;
import org.studyloom.study.Study;

/** Transactions in which every resource is a PUT to its own id. */
@Service
class Bundles {
    private final Extracts extracts;
    private final Batteries batteries;
    private final Participants participants;
    private final LoincCodes loinc;
    private final Settings settings;

    private record Request(String method, String url) {}

    private record Entry(
            @JsonProperty("fullUrl") String fullUrl,
            @JsonRawValue String resource,
            Request request) {}

    Bundles(Extracts extracts, Batteries batteries, Participants participants, LoincCodes loinc, Settings settings) {
        this.extracts = extracts;
        this.batteries = batteries;
        this.participants = participants;
        this.loinc = loinc;
        this.settings = settings;
    }

    /** One session with everything that it refers to. */
    Bundle of(Study study, UUID sessionId) {
        Bundle bundle = new Bundle().setType(Bundle.BundleType.TRANSACTION);
        Extract extract = extracts.of(Selection.whole(study));
        Resources resources = begin(
                extract,
                resource -> bundle.addEntry()
                        .setFullUrl(fullUrl(resource))
                        .setResource(resource)
                        .getRequest()
                        .setMethod(Bundle.HTTPVerb.PUT)
                        .setUrl(path(resource)));
        ScoredSession session = extract.session(sessionId);
        resources.participant(participants.get(session.session().participantId()));
        resources.session(session);
        return bundle;
    }

    /** HAPI encodes a bundle only whole, so this one is framed here, and HAPI encodes a resource at a time. */
    void write(Selection selection, OutputStream out) throws IOException {
        IParser parser = Hapi.CONTEXT.newJsonParser();
        JsonGenerator json = Json.MAPPER.createGenerator(out).disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);
        json.writeStartObject();
        json.writeStringField("resourceType", "Bundle");
        json.writeStringField("type", "transaction");
        json.writeArrayFieldStart("entry");
        Extract extract = extracts.of(selection);
        Resources resources = begin(extract, resource -> {
            try {
                json.writeObject(new Entry(
                        fullUrl(resource),
                        parser.encodeResourceToString(resource),
                        new Request("PUT", path(resource))));
                json.writeRaw('\n');
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        extract.forEachParticipant((participant, sessions) -> {
            resources.participant(participant);
            sessions.forEach(resources::session);
        });
        json.writeEndArray();
        json.writeEndObject();
        json.flush();
    }

    private Resources begin(Extract extract, Consumer<Resource> out) {
        UUID studyId = extract.selection().study().id();
        Resources resources = new Resources(extract, loinc.of(studyId), out);
        resources.study(batteries.codes(studyId).stream()
                .flatMap(code -> batteries.versions(studyId, code).stream())
                .toList());
        return resources;
    }

    private String fullUrl(Resource resource) {
        return settings.url("/fhir/" + path(resource));
    }

    private static String path(Resource resource) {
        return resource.fhirType() + "/" + resource.getIdPart();
    }
}
