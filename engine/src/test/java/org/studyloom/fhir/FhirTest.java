package org.studyloom.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import ca.uhn.fhir.context.support.DefaultProfileValidationSupport;
import ca.uhn.fhir.rest.server.exceptions.InternalErrorException;
import ca.uhn.fhir.rest.server.exceptions.UnprocessableEntityException;
import ca.uhn.fhir.validation.FhirValidator;
import ca.uhn.fhir.validation.ResultSeverityEnum;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.hl7.fhir.common.hapi.validation.support.CommonCodeSystemsTerminologyService;
import org.hl7.fhir.common.hapi.validation.support.InMemoryTerminologyServerValidationSupport;
import org.hl7.fhir.common.hapi.validation.support.PrePopulatedValidationSupport;
import org.hl7.fhir.common.hapi.validation.support.ValidationSupportChain;
import org.hl7.fhir.common.hapi.validation.validator.FhirInstanceValidator;
import org.hl7.fhir.instance.model.api.IBaseResource;
import org.hl7.fhir.r4.model.Bundle;
import org.hl7.fhir.r4.model.CodeSystem;
import org.hl7.fhir.r4.model.DiagnosticReport;
import org.hl7.fhir.r4.model.Observation;
import org.hl7.fhir.r4.model.Patient;
import org.hl7.fhir.r4.model.Questionnaire;
import org.hl7.fhir.r4.model.Resource;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.access.OutboundAddresses;
import org.studyloom.export.StudyWithResults;
import org.studyloom.participant.Participant;

class FhirTest extends StudyWithResults {
    private static final String SERVER = "/api/studies/{id}/fhir/server";

    private static LoopbackServer server;

    @Autowired
    OutboundAddresses addresses;

    @BeforeAll
    static void start() {
        server = new LoopbackServer();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @BeforeEach
    void allowTheServer() {
        server.stored.clear();
        server.transactions = 0;
        addresses.allow(server.url(), "The test's own server");
    }

    @Test
    void hapisValidatorFindsNoErrorInTheDownload() throws Exception {
        amend(play(enrol("S-001"), 0, 18, ANSWERS), "{'dose': null}");
        setLoinc("dose.burden", "72514-3").andExpect(status().isNoContent());
        String text = new String(download(admin(), "/fhir"), UTF_8);
        Bundle bundle = Hapi.CONTEXT.newJsonParser().parseResource(Bundle.class, text);
        List<Resource> resources = bundle.getEntry().stream()
                .map(Bundle.BundleEntryComponent::getResource)
                .toList();
        FhirValidator validator = validator(resources);

        assertThat(errors(validator, text)).isEmpty();
        assertThat(errors(validator, text.replace("{\"valueBoolean\":false}", "{\"valueString\":\"no\"}")))
                .as("an answer of the wrong type, to show that answers are checked")
                .isNotEmpty();
        assertThat(resources.stream().map(Resource::fhirType).distinct())
                .containsExactlyInAnyOrder(
                        "ResearchStudy",
                        "CodeSystem",
                        "Patient",
                        "ResearchSubject",
                        "Questionnaire",
                        "QuestionnaireResponse",
                        "Observation",
                        "DiagnosticReport");
        assertThat(text)
                .contains(
                        "\"valueDateTime\":\"2027-01-04T06:30:00+01:00\"",
                        "\"valueDecimal\":-1.5",
                        "\"code\":\"72514-3\"",
                        "dataAbsentReason")
                .doesNotContain("example.org");
    }

    @Test
    void aSecondPushAddsNothingAndAnAmendmentUpdatesInPlace() throws Exception {
        connect(LoopbackServer.TOKEN);
        admin().post(SERVER + "/test", Map.of(), study.id())
                .andExpect(jsonPath("problem").isEmpty());
        UUID session = play(enrol("S-001"), 0, 18, ANSWERS);
        advance(Duration.ZERO);
        Set<String> first = Set.copyOf(server.stored.keySet());
        assertThat(score("dose.amount")).isEqualTo("final 5");

        admin().post(SERVER + "/send-all", Map.of(), study.id())
                .andExpect(jsonPath("sessions").value(1));
        advance(Duration.ZERO);
        amend(session, "{'dose': 6}");
        advance(Duration.ZERO);

        assertThat(server.transactions).isEqualTo(3);
        assertThat(server.stored.keySet()).isEqualTo(first);
        assertThat(server.all(Patient.class))
                .singleElement()
                .satisfies(patient ->
                        assertThat(patient.getIdentifierFirstRep().getValue()).isEqualTo("S-001"));
        assertThat(score("dose.amount")).isEqualTo("amended 6");
        assertThat(texts(deliveries(), "status")).containsExactly("sent", "sent", "sent");
    }

    @Test
    void aPushWhoseReplyIsAFaultIsRepeatedAndARefusalBecomesATask() throws Exception {
        connect(LoopbackServer.TOKEN);
        server.fault = new InternalErrorException("Stored, and then failed");
        UUID session = play(enrol("S-001"), 0, 18, ANSWERS);
        advance(Duration.ZERO);
        assertThat(texts(deliveries(), "status")).containsExactly("queued");
        advance(Duration.ofMinutes(2));
        assertThat(texts(deliveries(), "status")).containsExactly("sent");
        assertThat(server.all(DiagnosticReport.class)).hasSize(1);

        server.fault = new UnprocessableEntityException("The dose 6 is too high");
        amend(session, "{'dose': 6}");
        advance(Duration.ZERO);

        assertThat(tasks("open").toString()).contains("answered 422").doesNotContain("too high");
    }

    @Test
    void aSessionThatDoesNotCountIsNotSentAndOneThatStopsCountingIsRetracted() throws Exception {
        connect(LoopbackServer.TOKEN);
        Participant participant = enrol("S-001");
        UUID first = play(participant, 0, 18, ANSWERS);
        play(participant, 0, 19, ANSWERS);
        advance(Duration.ZERO);
        assertThat(score("dsst.correct")).isEqualTo("final 18");

        admin().post("/api/sessions/{id}/exclude", REASON, first).andExpect(status().is2xxSuccessful());
        advance(Duration.ZERO);

        assertThat(score("dsst.correct")).contains("entered-in-error null").doesNotContain("18");
    }

    @Test
    void aWrongTokenStopsThePushUntilItIsCorrected() throws Exception {
        connect("wrong");
        play(enrol("S-001"), 0, 18, ANSWERS);
        advance(Duration.ZERO);
        assertThat(settings().at("/server/stopped").asText()).contains("401");

        connect(LoopbackServer.TOKEN);
        advance(Duration.ZERO);

        assertThat(texts(deliveries(), "status")).containsExactly("sent");
        assertThat(settings().toString()).doesNotContain(LoopbackServer.TOKEN);
    }

    @Test
    void aTokenDoesNotFollowTheAddressAndNothingGoesToOneThatIsNotAllowed() throws Exception {
        connect(LoopbackServer.TOKEN);
        admin().put(SERVER, Map.of("url", server.url() + "/other"), study.id()).andExpect(status().isNoContent());
        assertThat(settings().at("/server/has_token").asBoolean()).isFalse();

        connect(LoopbackServer.TOKEN);
        addresses.remove(server.url());
        play(enrol("S-001"), 0, 18, ANSWERS);
        advance(Duration.ZERO);

        assertThat(server.transactions).isZero();
        assertThat(texts(deliveries(), "status")).containsExactly("failed");
        admin().put(SERVER, Map.of("url", server.url()), study.id())
                .andExpect(jsonPath("errors[0].path").value("url"));
    }

    @Test
    void aLoincCodeMustPassItsCheckDigit() throws Exception {
        setLoinc("dsst.correct", "96115-2").andExpect(jsonPath("errors[0].path").value("loinc"));
        setLoinc("dsst.nothing", "44261-6").andExpect(jsonPath("errors[0].path").value("score"));
        setLoinc("dsst.correct", "44261-6").andExpect(status().isNoContent());
    }

    private ResultActions setLoinc(String score, String code) throws Exception {
        return admin().put("/api/studies/{id}/fhir/loinc", Map.of("score", score, "loinc", code), study.id());
    }

    private void connect(String token) throws Exception {
        admin().put(SERVER, Map.of("url", server.url(), "token", token), study.id())
                .andExpect(status().isNoContent());
    }

    private JsonNode settings() throws Exception {
        return Caller.json(admin().get("/api/studies/{id}/fhir", study.id()));
    }

    private List<JsonNode> deliveries() throws Exception {
        return items(Caller.json(admin().get("/api/studies/{id}/deliveries?destination=fhir", study.id())));
    }

    private static String score(String code) {
        return server.all(Observation.class).stream()
                .filter(one -> one.getCode().getCodingFirstRep().getCode().equals(code))
                .map(one ->
                        one.getStatus().toCode() + " " + one.getValueQuantity().getValue())
                .collect(Collectors.joining(", "));
    }

    /** With the definitions in HAPI's jars and the file's own, and no terminology server. */
    private static FhirValidator validator(List<Resource> resources) {
        PrePopulatedValidationSupport own = new PrePopulatedValidationSupport(Hapi.CONTEXT) {
            @Override
            @SuppressWarnings("unchecked")
            public <T extends IBaseResource> T fetchResource(@Nullable Class<T> type, String url) {
                return resources.stream()
                        .filter(one -> one instanceof Questionnaire asked
                                && asked.getUrl().equals(url))
                        .filter(one -> type == null || type.isInstance(one))
                        .map(one -> (T) one)
                        .findFirst()
                        .orElseGet(() -> super.fetchResource(type, url));
            }
        };
        resources.stream().filter(CodeSystem.class::isInstance).forEach(own::addResource);
        return Hapi.CONTEXT
                .newValidator()
                .registerValidatorModule(new FhirInstanceValidator(new ValidationSupportChain(
                        own,
                        new DefaultProfileValidationSupport(Hapi.CONTEXT),
                        new InMemoryTerminologyServerValidationSupport(Hapi.CONTEXT),
                        new CommonCodeSystemsTerminologyService(Hapi.CONTEXT))));
    }

    private static List<String> errors(FhirValidator validator, String text) {
        return validator.validateWithResult(text).getMessages().stream()
                .filter(message -> message.getSeverity().compareTo(ResultSeverityEnum.ERROR) >= 0)
                .map(message -> message.getLocationString() + ": " + message.getMessage())
                .toList();
    }
}
