package org.studyloom.fhir;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;
import org.hl7.fhir.r4.model.BooleanType;
import org.hl7.fhir.r4.model.Coding;
import org.hl7.fhir.r4.model.DateTimeType;
import org.hl7.fhir.r4.model.DateType;
import org.hl7.fhir.r4.model.DecimalType;
import org.hl7.fhir.r4.model.Enumerations;
import org.hl7.fhir.r4.model.Questionnaire;
import org.hl7.fhir.r4.model.Questionnaire.QuestionnaireItemType;
import org.hl7.fhir.r4.model.QuestionnaireResponse;
import org.hl7.fhir.r4.model.StringType;
import org.hl7.fhir.r4.model.TimeType;
import org.hl7.fhir.r4.model.Type;
import org.studyloom.export.Filling;
import org.studyloom.export.Form;
import org.studyloom.survey.ValueType;

/** A form's questions and answers in FHIR's types. An item's {@code linkId} is its ItemOID. */
final class Questionnaires {
    private Questionnaires() {}

    static Questionnaire of(Form form) {
        Questionnaire questionnaire = new Questionnaire()
                .setTitle(form.title())
                .setStatus(Enumerations.PublicationStatus.ACTIVE)
                .addSubjectType("Patient");
        for (Form.Field field : form.fields()) {
            var item = questionnaire
                    .addItem()
                    .setLinkId(field.oid())
                    .setText(field.label())
                    .setType(type(field));
            if (item.getType() == QuestionnaireItemType.CHOICE) {
                item.setRepeats(field.type() == ValueType.CODESET);
                field.codes().keySet().forEach(code -> item.addAnswerOption().setValue(option(field, code)));
            }
        }
        return questionnaire;
    }

    /** @param zone the participant's, in which they gave any date with a time */
    static void answer(QuestionnaireResponse response, Filling filling, ZoneId zone) {
        for (Form.Field field : filling.form().fields()) {
            JsonNode value = filling.latest().answers().get(field.name());
            if (value != null) {
                var item = response.addItem().setLinkId(field.oid()).setText(field.label());
                boolean several = type(field) == QuestionnaireItemType.CHOICE && value.isArray();
                (several ? value.valueStream() : Stream.of(value))
                        .forEach(one -> item.addAnswer().setValue(value(field, one, zone)));
            }
        }
    }

    /** A whole number is a decimal too, since FHIR's integers end at 32 bits. */
    private static QuestionnaireItemType type(Form.Field field) {
        if (!field.codes().isEmpty() && field.type() != ValueType.BOOLEAN) {
            return QuestionnaireItemType.CHOICE;
        }
        return switch (field.type()) {
            case BOOLEAN -> QuestionnaireItemType.BOOLEAN;
            case INTEGER, DECIMAL -> QuestionnaireItemType.DECIMAL;
            case DATE -> QuestionnaireItemType.DATE;
            case DATETIME -> QuestionnaireItemType.DATETIME;
            case TIME -> QuestionnaireItemType.TIME;
            case STRING, CODE -> QuestionnaireItemType.STRING;
            case TEXT, CODESET, JSON -> QuestionnaireItemType.TEXT;
        };
    }

    private static Type value(Form.Field field, JsonNode value, ZoneId zone) {
        String text = field.iso(value);
        return switch (type(field)) {
            case CHOICE -> option(field, text);
            case BOOLEAN -> new BooleanType(value.asBoolean());
            case DECIMAL -> new DecimalType(text);
            case DATE -> new DateType(text);
            case DATETIME -> time(LocalDateTime.parse(text).atZone(zone).toInstant(), zone);
            case TIME -> new TimeType(text);
            default -> new StringType(text);
        };
    }

    /** With the zone's offset, unless that is an old local mean time, which FHIR cannot spell. */
    static DateTimeType time(Instant at, ZoneId zone) {
        ZoneOffset offset = zone.getRules().getOffset(at);
        return new DateTimeType(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(at.truncatedTo(ChronoUnit.MILLIS)
                .atOffset(offset.getTotalSeconds() % 60 == 0 ? offset : ZoneOffset.UTC)));
    }

    /** A code may have only single spaces, and none at its ends. */
    private static Coding option(Form.Field field, String code) {
        return new Coding()
                .setCode(code.replaceAll("(?U)\\s+", " ").strip())
                .setDisplay(field.codes().get(code));
    }
}
