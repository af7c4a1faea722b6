package org.studyloom.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.OutputStream;
import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.springframework.stereotype.Component;
import org.studyloom.access.Scope;
import org.studyloom.response.Response;
import org.studyloom.response.Responses;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.SessionFilter;
import org.studyloom.session.Sessions;
import org.studyloom.study.Study;
import org.studyloom.survey.Answers;
import org.studyloom.survey.Item;
import org.studyloom.survey.ValueType;

/**
 * The survey answers of the sessions that count, as CDISC ODM 1.3.2 transactions: an answer is inserted as it was
 * submitted and updated by each amendment, every time with an audit record.
 */
@Component
class ClinicalData {
    private final Sessions sessions;
    private final Responses responses;
    private final Clock clock;

    ClinicalData(Sessions sessions, Responses responses, Clock clock) {
        this.sessions = sessions;
        this.responses = responses;
        this.clock = clock;
    }

    void write(Study study, Scope scope, SessionFilter filter, OutputStream stream) {
        XmlSheet xml = new XmlSheet(stream, "http://www.cdisc.org/ns/odm/v1.3");
        var reader = responses.reader();
        List<String> file = List.of(
                "ODMVersion",
                "1.3.2",
                "FileType",
                "Transactional",
                "Granularity",
                "AllClinicalData",
                "FileOID",
                UUID.randomUUID().toString(),
                "CreationDateTime",
                clock.instant().toString(),
                "SourceSystem",
                "Studyloom");
        Runnable subjects = () -> sessions.forEach(scope, filter, session -> {
            if (session.session().counts()) {
                reader.apply(session).forEach(versions -> form(xml, session, versions));
            }
        });
        List<String> data = List.of("StudyOID", "S." + study.code(), "MetaDataVersionOID", "MDV." + study.code());
        xml.document(() -> xml.element("ODM", file, () -> xml.element("ClinicalData", data, subjects)));
    }

    private static void form(XmlSheet xml, ScoredSession session, List<Responses.Recorded> versions) {
        String formOid = versions.get(0).survey().manifest().formOid();
        List<String> subject = List.of("SubjectKey", session.participantCode(), "TransactionType", "Upsert");
        List<String> event = List.of(
                "StudyEventOID",
                "SE." + session.session().visitCode(),
                "StudyEventRepeatKey",
                session.session().id().toString());
        List<String> form = List.of(
                "FormOID", formOid, "FormRepeatKey", versions.get(0).response().stepKey());
        Runnable groups = () -> {
            Map<String, JsonNode> before = Map.of();
            Set<String> inserted = new HashSet<>();
            for (Responses.Recorded version : versions) {
                Map<String, JsonNode> earlier = before;
                xml.element(
                        "ItemGroupData",
                        List.of("ItemGroupOID", "IG." + formOid),
                        () -> version.survey().items().stream()
                                .filter(item -> !Answers.same(
                                        earlier.get(item.name()),
                                        version.answers().get(item.name())))
                                .forEach(item -> item(xml, session, version, item, inserted.add(item.name()))));
                before = version.answers();
            }
        };
        xml.element(
                "SubjectData",
                subject,
                () -> xml.element("StudyEventData", event, () -> xml.element("FormData", form, groups)));
    }

    private static void item(
            XmlSheet xml, ScoredSession session, Responses.Recorded version, Item item, boolean first) {
        JsonNode value = version.answers().get(item.name());
        Response response = version.response();
        List<String> attributes = List.of(
                "ItemOID",
                item.itemOid(),
                "TransactionType",
                first ? "Insert" : "Update",
                value == null ? "IsNull" : "Value",
                value == null ? "Yes" : text(item, value));
        xml.element(
                "ItemData",
                attributes,
                () -> xml.element("AuditRecord", List.of(), () -> {
                    xml.element(
                            "UserRef",
                            List.of("UserOID", "U." + response.recordedBy().id()),
                            () -> {});
                    xml.element("LocationRef", List.of("LocationOID", "L." + session.siteCode()), () -> {});
                    xml.text(
                            "DateTimeStamp",
                            (response.reason() == null ? response.answeredAt() : response.recordedAt()).toString());
                    if (response.reason() != null) {
                        xml.text("ReasonForChange", response.reason());
                    }
                }));
    }

    /** Several choices are one value, a JSON list, since a code may hold any delimiter. ODM's times need seconds. */
    private static String text(Item item, JsonNode value) {
        boolean timed = item.valueType() == ValueType.TIME || item.valueType() == ValueType.DATETIME;
        return Answers.text(value) + (timed && value.asText().matches("[^:]*:\\d\\d") ? ":00" : "");
    }
}
