package org.studyloom.odm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.studyloom.SharedData;
import org.studyloom.export.Form;
import org.studyloom.export.StudyWithResults;
import org.studyloom.participant.Participant;
import org.studyloom.survey.Profile;
import org.studyloom.survey.ValueType;
import org.w3c.dom.Element;

class OdmTest extends StudyWithResults {
    @Test
    void everyKindOfInstrumentHasItsMetadataAndItsValues() throws Exception {
        play(enrol("=1+1"), 0, 18, ANSWERS);

        OdmFile file = odm("");

        assertThat(file.all("FormDef", "Name", FORM_NAME)).hasSize(1);
        assertThat(file.all("SubjectData", "SubjectKey", "=1+1")).hasSize(1);
        assertThat(file.all("StudyEventDef", "OID", "SE.weekly").get(0).getAttribute("Repeating"))
                .isEqualTo("Yes");
        assertThat(Stream.of("taken", "pain", "change", "route", "with", "woke", "bed", "notes")
                        .flatMap(name -> file.values("IT.dose." + name).stream()))
                .containsExactly(
                        "false",
                        "0",
                        "-1.5",
                        "=1+1",
                        "[\"food\",\"a  b\"]",
                        "2027-01-04T06:30:00",
                        "22:15:00",
                        "Ζωή, Ёж\n<b>é</b>");
        assertThat(file.values("IT.SCORE.TASK.dsst.accuracy")).containsExactly("0.9");
        assertThat(file.values("IT.SCORE.CAT.tiredness.items"))
                .containsExactly(String.valueOf(OdmFile.all(
                                file.all("ItemGroupData", "ItemGroupOID", "IG.CAT.tiredness")
                                        .get(0),
                                "ItemData")
                        .size()));
        assertThat(file.all("TranslatedText", "xml:lang", "fr"))
                .extracting(Element::getTextContent)
                .contains("Pris ?");
    }

    @Test
    void anAnswerAmendedAndThenClearedHasAllThreeAuditRecordsAndSoHasItsScore() throws Exception {
        UUID session = play(enrol("S-001"), 0, 18, ANSWERS);
        amend(session, "{'dose': 6}");
        amend(session, "{'dose': null}");

        OdmFile file = odm("");

        assertThat(file.values("IT.dose.dose")).containsExactly("5", "6", "null");
        assertThat(file.values("IT.SCORE.dose.amount")).containsExactly("5", "6", "null");
        assertThat(file.values("IT.dose.pain")).containsExactly("0");
        assertThat(file.all("ItemData", "ItemOID", "IT.dose.dose"))
                .extracting(item -> user(file, item)
                        + OdmFile.all(item, "ReasonForChange").stream()
                                .map(Element::getTextContent)
                                .toList())
                .containsExactly(
                        "S-001[]", "Test study_admin[Misread <5 & \"PRN\"]", "Test study_admin[Misread <5 & \"PRN\"]");
        assertThat(odm("?history=false").values("IT.dose.dose")).containsExactly("null");
    }

    @Test
    void eachSessionIsUnderTheVersionThatItRanWhicheverRuntimePlayedIt() throws Exception {
        play(enrol("S-001"), 0, 18, ANSWERS);
        publishWithPainUpTo(9, Profile.SURVEYJS);
        play(enrol("S-002"), 0, 18, ANSWERS.replace("'pain': 0", "'pain': 9"));

        OdmFile file = odm("");

        assertThat(OdmFile.all(file.root(), "ClinicalData"))
                .extracting(data -> data.getAttribute("MetaDataVersionOID") + new OdmFile(data).values("IT.dose.pain"))
                .containsExactly("MDV.2[0]", "MDV.3[9]");
        assertThat(file.values("IT.dose.route")).containsExactly("=1+1", "=1+1");
    }

    @Test
    void signaturesInForceAreOnWhatWasSigned() throws Exception {
        Participant participant = enrol("S-001");
        UUID session = play(participant, 0, 18, ANSWERS);
        sign("session", session);
        sign("casebook", participant.id());

        for (String query : List.of("", "?history=false")) {
            OdmFile file = odm(query);
            assertThat(OdmFile.all(file.root(), "Signature"))
                    .extracting(one -> one.getParentNode().getLocalName() + " " + user(file, one))
                    .containsExactlyInAnyOrder("StudyEventData Test investigator", "SubjectData Test investigator");
        }
        amend(session, "{'dose': 6}");
        assertThat(OdmFile.all(odm("").root(), "Signature")).isEmpty();
    }

    @Test
    void twoSurveysThatGiveOneOidTwoMeaningsGetADefinitionEach() {
        Function<ValueType, Form> form = type -> new Form(
                type.name(),
                type.name(),
                "F." + type,
                "Form",
                Form.Kind.SURVEY,
                List.of(new Form.Field("age", "IT.AGE", type, "Age", Map.of(), null, Map.of())),
                List.of(),
                Map.of());

        var placed = new Definitions().place(List.of(form.apply(ValueType.INTEGER), form.apply(ValueType.STRING)));

        assertThat(placed.values())
                .extracting(one -> one.answers().items().get("age"))
                .containsExactly("IT.AGE", "IT.AGE.2");
    }

    @Test
    @Tag("shared")
    void emptyFullAndSnapshotFilesFitTheSchema() throws Exception {
        var validator = SchemaFactory.newDefaultInstance()
                .newSchema(
                        SharedData.path("odm-xsd/cdisc-odm-1.3.2/ODM1-3-2.xsd").toFile())
                .newValidator();
        validator.validate(new StreamSource(new ByteArrayInputStream(download(admin(), "/odm"))));
        Participant participant = enrol("S-001");
        UUID session = play(participant, 0, 18, ANSWERS);
        amend(session, "{'dose': null}");
        sign("session", session);
        sign("casebook", participant.id());
        publishWithPainUpTo(9, Profile.JSPSYCH_V2);
        advance(Duration.ofDays(14));
        play(enrol("S-002"), 0, 18, ANSWERS);

        for (String query : List.of("/odm", "/odm?history=false")) {
            byte[] file = download(admin(), query);
            validator.validate(new StreamSource(new ByteArrayInputStream(file)));
        }
    }

    private OdmFile odm(String query) throws Exception {
        return OdmFile.of(download(admin(), "/odm" + query)).checked();
    }

    private static String user(OdmFile file, Element within) {
        String oid = OdmFile.all(within, "UserRef").get(0).getAttribute("UserOID");
        return file.all("User", "OID", oid).get(0).getTextContent().strip();
    }
}
