package org.studyloom.fhir;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.hl7.fhir.r4.model.CodeSystem;
import org.hl7.fhir.r4.model.CodeableConcept;
import org.hl7.fhir.r4.model.Coding;
import org.hl7.fhir.r4.model.DateTimeType;
import org.hl7.fhir.r4.model.DiagnosticReport;
import org.hl7.fhir.r4.model.DiagnosticReport.DiagnosticReportStatus;
import org.hl7.fhir.r4.model.Enumerations;
import org.hl7.fhir.r4.model.Identifier;
import org.hl7.fhir.r4.model.Observation;
import org.hl7.fhir.r4.model.Observation.ObservationStatus;
import org.hl7.fhir.r4.model.Patient;
import org.hl7.fhir.r4.model.Period;
import org.hl7.fhir.r4.model.Quantity;
import org.hl7.fhir.r4.model.QuestionnaireResponse;
import org.hl7.fhir.r4.model.QuestionnaireResponse.QuestionnaireResponseStatus;
import org.hl7.fhir.r4.model.Reference;
import org.hl7.fhir.r4.model.ResearchStudy;
import org.hl7.fhir.r4.model.ResearchSubject;
import org.hl7.fhir.r4.model.Resource;
import org.studyloom.export.Extracts.Extract;
import org.studyloom.export.Filling;
import org.studyloom.export.FlagWords;
import org.studyloom.export.Form;
import org.studyloom.instrument.BatteryVersion;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Json;
import org.studyloom.session.InstrumentScores;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Session;
import org.studyloom.study.Study;

/**
 * The resources of one transaction, each handed on once and after those that it refers to. Every id follows from ids of
 * our own, so a server that gets a resource again updates it.
 */
final class Resources {
    private static final String HL7 = "http://terminology.hl7.org/CodeSystem/";
    private static final String UCUM = "http://unitsofmeasure.org";

    private final Extract extract;
    private final Study study;
    private final Map<String, String> loinc;
    private final Consumer<Resource> out;
    private final Map<Form, String> questionnaires = new HashMap<>();
    private final Set<String> sent = new HashSet<>();
    private final String codes;

    /** @param loinc the study's codes, by the score's qualified name */
    Resources(Extract extract, Map<String, String> loinc, Consumer<Resource> out) {
        this.extract = extract;
        this.study = extract.selection().study();
        this.loinc = loinc;
        this.out = out;
        codes = urn(id("codes"));
    }

    /** The study, and the code system of its batteries and scores. */
    void study(List<BatteryVersion> newestFirst) {
        ResearchStudy research = new ResearchStudy()
                .setTitle(study.name())
                .setStatus(
                        switch (study.status()) {
                            case DRAFT -> ResearchStudy.ResearchStudyStatus.INREVIEW;
                            case ACTIVE -> ResearchStudy.ResearchStudyStatus.ACTIVE;
                            case PAUSED -> ResearchStudy.ResearchStudyStatus.TEMPORARILYCLOSEDTOACCRUALANDINTERVENTION;
                            case COMPLETED, ARCHIVED -> ResearchStudy.ResearchStudyStatus.COMPLETED;
                        });
        research.addIdentifier(identifier("study", study.code()));
        study.arms().forEach(arm -> research.addArm().setName(arm));
        emit(research, study.id());

        Map<String, String> displays = new TreeMap<>();
        for (BatteryVersion version : newestFirst) {
            displays.putIfAbsent(version.code(), version.battery().name().in("en"));
            extract.forms(version.id())
                    .forEach(form -> form.scores()
                            .forEach(score -> displays.putIfAbsent(
                                    form.qualified(score.name()), form.title() + ": " + score.label())));
        }
        boolean whole =
                extract.selection().allowed().isAll() && extract.selection().instrument() == null;
        CodeSystem system = new CodeSystem()
                .setUrl(codes)
                .setTitle("Batteries and scores of " + study.name())
                .setStatus(Enumerations.PublicationStatus.ACTIVE)
                .setCaseSensitive(true)
                .setContent(
                        whole ? CodeSystem.CodeSystemContentMode.COMPLETE : CodeSystem.CodeSystemContentMode.FRAGMENT);
        displays.forEach((code, display) -> system.addConcept().setCode(code).setDisplay(display));
        emit(system, id("codes"));
    }

    /** The patient is their code and nothing else. */
    void participant(Participant participant) {
        Patient patient = new Patient().addIdentifier(identifier("participant", participant.code()));
        patient.getMeta().addSecurity().setSystem(HL7 + "v3-ObservationValue").setCode("PSEUDED");
        emit(patient, participant.id());
        emit(
                new ResearchSubject()
                        .addIdentifier(identifier("participant", participant.code()))
                        .setStatus(
                                participant.status() == Participant.Status.WITHDRAWN
                                        ? ResearchSubject.ResearchSubjectStatus.WITHDRAWN
                                        : ResearchSubject.ResearchSubjectStatus.ONSTUDY)
                        .setPeriod(new Period()
                                .setStartElement(Questionnaires.time(participant.enrolledAt(), participant.zone())))
                        .setStudy(new Reference("ResearchStudy/" + study.id()))
                        .setIndividual(new Reference("Patient/" + participant.id()))
                        .setAssignedArm(participant.arm()),
                id("subject", participant.id()));
    }

    /** One that no longer counts is retracted: its resources are entered in error, and have no values. */
    void session(ScoredSession scored) {
        Session session = scored.session();
        Map<String, Reference> responses = new HashMap<>();
        extract.fillings(scored).forEach(filling -> responses.put(filling.form().key(), response(scored, filling)));
        DiagnosticReport report = new DiagnosticReport()
                .addIdentifier(identifier("session", session.id().toString()))
                .setStatus(DiagnosticReportStatus.fromCode(status(session, "final", session.revision() > 1)))
                .addCategory(concept(HL7 + "v2-0074", "OTH"))
                .setCode(concept(codes, Objects.requireNonNull(scored.batteryCode()))
                        .setText(session.visitName()))
                .setSubject(patient(session))
                .setEffective(effective(scored));
        for (InstrumentScores instrument : scored.instruments()) {
            for (InstrumentScores.Value score : instrument.scores()) {
                Observation observation = observation(scored, instrument, score);
                Optional.ofNullable(responses.get(instrument.key())).ifPresent(observation::addDerivedFrom);
                report.addResult(emit(observation, id("score", session.id(), instrument.key(), score.name())));
            }
        }
        if (!session.flags().isEmpty()) {
            report.setConclusion(session.flags().stream()
                    .map(FlagWords::of)
                    .collect(Collectors.joining(". ", "Quality flags: ", ".")));
        }
        emit(report, session.id());
    }

    private Reference response(ScoredSession scored, Filling filling) {
        Session session = scored.session();
        ZoneId zone = ZoneId.of(scored.timezone());
        QuestionnaireResponse response = new QuestionnaireResponse()
                .setQuestionnaire(questionnaires.computeIfAbsent(filling.form(), this::questionnaire))
                .setStatus(QuestionnaireResponseStatus.fromCode(
                        status(session, "completed", filling.versions().size() > 1)))
                .setSubject(patient(session))
                .setAuthoredElement(Questionnaires.time(filling.latest().answeredAt(), zone));
        if (session.counts()) {
            Questionnaires.answer(response, filling, zone);
        }
        return emit(response, id("response", session.id(), filling.form().key()));
    }

    /** Its id follows from its content, so a reworded survey is another questionnaire and old answers keep theirs. */
    private String questionnaire(Form form) {
        UUID id = id("questionnaire", form.oid(), form.title(), Json.canonical(form.fields()));
        if (sent.add(urn(id))) {
            emit(Questionnaires.of(form).setUrl(urn(id)), id);
        }
        return urn(id);
    }

    private Observation observation(ScoredSession scored, InstrumentScores instrument, InstrumentScores.Value score) {
        Session session = scored.session();
        String code = extract.nameOf(scored, instrument.key()) + "." + score.name();
        Observation observation = new Observation()
                .setStatus(ObservationStatus.fromCode(status(session, "final", session.revision() > 1)))
                .addCategory(concept(HL7 + "observation-category", "survey"))
                .setCode(concept(codes, code).setText(instrument.name() + ": " + score.label()))
                .setSubject(patient(session))
                .setEffective(effective(scored))
                .setMethod(new CodeableConcept().setText(instrument.scorer()));
        Optional.ofNullable(loinc.get(code))
                .ifPresent(theirs -> observation
                        .getCode()
                        .addCoding()
                        .setSystem("http://loinc.org")
                        .setCode(theirs));
        Double value = score.value();
        if (session.counts() && value == null) {
            observation.setDataAbsentReason(
                    concept(HL7 + "data-absent-reason", "unknown").setText(score.reason()));
        } else if (session.counts() && value != null) {
            String unit = score.unit();
            observation.setValue(new Quantity()
                    .setValue(new BigDecimal(
                            BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()))
                    .setUnit(unit.equals("number") ? null : unit)
                    .setSystem(UCUM)
                    .setCode(unit.equals("ms") || unit.equals("s") ? unit : "1"));
        }
        return observation;
    }

    private static String status(Session session, String usual, boolean amended) {
        return !session.counts() ? "entered-in-error" : amended ? "amended" : usual;
    }

    private static DateTimeType effective(ScoredSession scored) {
        Session session = scored.session();
        return Questionnaires.time(
                Objects.requireNonNullElse(session.finishedAt(), session.startedAt()), ZoneId.of(scored.timezone()));
    }

    private static Reference patient(Session session) {
        return new Reference("Patient/" + session.participantId());
    }

    private static CodeableConcept concept(String system, String code) {
        return new CodeableConcept(new Coding().setSystem(system).setCode(code));
    }

    private Identifier identifier(String kind, String value) {
        return new Identifier().setSystem(urn(id("identifiers", kind))).setValue(value);
    }

    private Reference emit(Resource resource, UUID id) {
        out.accept(resource.setId(id.toString()));
        return new Reference(resource.fhirType() + "/" + id);
    }

    private UUID id(Object... parts) {
        return UUID.nameUUIDFromBytes((study.id() + Json.write(parts)).getBytes(StandardCharsets.UTF_8));
    }

    /** Not an address of this server's, which may change. */
    private static String urn(UUID id) {
        return "urn:uuid:" + id;
    }
}
