package org.studyloom.odm;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.studyloom.export.Extracts.Extract;
import org.studyloom.export.Filling;
import org.studyloom.export.Form;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Actor;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Scores;
import org.studyloom.session.Session;
import org.studyloom.signature.RecordSignature;
import org.studyloom.signature.RecordType;

/** Writes participants' sessions as they stood at one instant, under one version of the metadata. */
record SubjectData(
        XmlSheet xml,
        MetaDataVersion metadata,
        AdminData admin,
        Extract extract,
        Scores scores,
        boolean history,
        Instant asOf) {

    /** @param signatures those of the participant's that are in force */
    void write(Participant participant, List<ScoredSession> sessions, List<RecordSignature> signatures) {
        String location = AdminData.locationOid(sessions.get(0).siteCode());
        signed(
                () -> xml.tag("SubjectData").with("SubjectKey", participant.code()),
                of(signatures, RecordType.CASEBOOK, participant.id()),
                location,
                () -> xml.tag("SiteRef").with("LocationOID", location).empty(),
                () -> sessions.forEach(session -> event(session, signatures, location)));
    }

    private void event(ScoredSession scored, List<RecordSignature> signatures, String location) {
        Session session = scored.session();
        MetaDataVersion.Event event = metadata.eventOf(session).orElseThrow();
        List<Scores.Revision> revisions = scores.revisions(session).stream()
                .filter(revision -> !revision.scoredAt().isAfter(asOf))
                .toList();
        if (!revisions.isEmpty()) {
            signed(
                    () -> xml.tag("StudyEventData")
                            .with("StudyEventOID", event.oid())
                            .with("StudyEventRepeatKey", event.repeating() ? session.id() : null),
                    of(signatures, RecordType.SESSION, session.id()),
                    location,
                    () -> {},
                    () -> forms(scored, revisions, new ItemTrail(xml, history, location, admin)));
        }
    }

    private void forms(ScoredSession scored, List<Scores.Revision> revisions, ItemTrail trail) {
        Instant scoredAt = revisions.get(revisions.size() - 1).scoredAt();
        var facts = new ItemTrail.State(SessionForm.values(scored), Actor.SYSTEM, scoredAt, null);
        form(scored.session(), SessionForm.FORM, List.of(facts), List.of(), trail);
        List<Filling> fillings = extract.fillings(scored);
        for (Form form : extract.forms(scored.session().batteryVersionId())) {
            List<ItemTrail.State> answers = fillings.stream()
                    .filter(filling -> filling.form().key().equals(form.key()))
                    .flatMap(filling -> filling.versions().stream())
                    .takeWhile(version -> version.by().kind() != Actor.Kind.STAFF
                            || !version.at().isAfter(asOf))
                    .map(version ->
                            new ItemTrail.State(texts(form, version), version.by(), version.at(), version.reason()))
                    .toList();
            form(scored.session(), form, answers, scorings(form, revisions), trail);
        }
    }

    private void form(
            Session session, Form form, List<ItemTrail.State> answers, List<ItemTrail.State> scored, ItemTrail trail) {
        if (Stream.concat(answers.stream(), scored.stream())
                .anyMatch(state -> !state.values().isEmpty())) {
            Definitions.Placement placement = metadata.placement(session, form);
            xml.tag("FormData")
                    .with("FormOID", placement.formOid())
                    .with("FormRepeatKey", metadata.repeats(placement.formOid()) ? form.key() : null)
                    .around(() -> {
                        trail.write(placement.answers(), answers);
                        trail.write(placement.scores(), scored);
                    });
        }
    }

    /**
     * An element holds one signature. With history, each follows the data as a transaction of its own. Without it, the
     * element has the last. Annotations name them all, with the hash of what was signed.
     */
    private void signed(
            Supplier<XmlSheet.Tag> element,
            List<RecordSignature> signatures,
            String location,
            Runnable site,
            Runnable data) {
        element.get().with("TransactionType", history ? "Upsert" : null).around(() -> {
            if (!history && !signatures.isEmpty()) {
                signature(signatures.get(signatures.size() - 1), location);
            }
            site.run();
            int number = 0;
            for (RecordSignature one : signatures) {
                String comment = "%s by %s at %s: %s. SHA-256 of the record: %s"
                        .formatted(
                                one.countersignature() ? "Countersigned" : "Signed",
                                one.signerName(),
                                one.signedAt(),
                                one.meaningText(),
                                one.recordSha256());
                xml.tag("Annotation")
                        .with("SeqNum", ++number)
                        .around(() -> xml.tag("Comment").text(comment));
            }
            data.run();
        });
        if (history) {
            signatures.forEach(
                    one -> element.get().with("TransactionType", "Update").around(() -> signature(one, location)));
        }
    }

    private void signature(RecordSignature signature, String location) {
        xml.tag("Signature").around(() -> {
            xml.tag("UserRef")
                    .with("UserOID", admin.userOid(signature.signerId()))
                    .empty();
            xml.tag("LocationRef").with("LocationOID", location).empty();
            xml.tag("SignatureRef")
                    .with("SignatureOID", AdminData.signatureOid(signature.meaning()))
                    .empty();
            xml.tag("DateTimeStamp").text(signature.signedAt());
        });
    }

    private List<RecordSignature> of(List<RecordSignature> signatures, RecordType type, UUID recordId) {
        return signatures.stream()
                .filter(one -> one.recordType() == type
                        && one.recordId().equals(recordId)
                        && !one.signedAt().isAfter(asOf))
                .toList();
    }

    private static List<ItemTrail.State> scorings(Form form, List<Scores.Revision> revisions) {
        List<ItemTrail.State> states = new ArrayList<>();
        for (Scores.Revision revision : revisions) {
            Map<String, String> values = new HashMap<>();
            revision.instruments().stream()
                    .filter(instrument -> instrument.key().equals(form.key()))
                    .flatMap(instrument -> instrument.scores().stream())
                    .forEach(score -> Optional.ofNullable(score.value())
                            .ifPresent(value -> values.put(
                                    score.name(),
                                    BigDecimal.valueOf(value)
                                            .stripTrailingZeros()
                                            .toPlainString())));
            states.add(new ItemTrail.State(
                    values, Actor.SYSTEM, revision.scoredAt(), states.isEmpty() ? null : "Scored again"));
        }
        return states;
    }

    private static Map<String, String> texts(Form form, Filling.Version version) {
        Map<String, String> texts = new HashMap<>();
        for (Form.Field field : form.fields()) {
            JsonNode value = version.answers().get(field.name());
            if (value != null) {
                texts.put(field.name(), field.iso(value));
            }
        }
        return texts;
    }
}
