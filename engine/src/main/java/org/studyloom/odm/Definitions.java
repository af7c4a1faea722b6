package org.studyloom.odm;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.studyloom.export.Form;
import org.studyloom.instrument.ScoreDefinition;
import org.studyloom.survey.ValueType;

/**
 * The forms, item groups, items and code lists of one MetaDataVersion. An OID stands for one definition there, so where
 * two surveys give an OID different meanings, the later one gets a numbered suffix.
 */
final class Definitions {
    /** Those of scores that are times. */
    static final List<String> UNITS = List.of("ms", "s");

    private static final int TEXT_LENGTH = 10_000;
    private static final int JSON_LENGTH = 200_000;

    private final Map<String, Definition> byOid = new LinkedHashMap<>();
    private final Set<String> repeating = new HashSet<>();

    /** @param items the OID of each, by name */
    record Group(String oid, Map<String, String> items) {}

    /** Where a form's data goes. A group without items is not defined. */
    record Placement(String formOid, Group answers, Group scores) {}

    private sealed interface Definition {}

    private record EventDef(String code) implements Definition {}

    private record FormDef(String name, List<String> groups) implements Definition {}

    private record GroupDef(String name, List<String> items) implements Definition {}

    private record ItemDef(
            Form.Field field,
            @Nullable String codeList,
            @Nullable String unit,
            boolean derived) implements Definition {}

    private record CodeList(String dataType, Map<String, String> codes) implements Definition {}

    String eventOid(String visitCode) {
        return define("SE." + visitCode, new EventDef(visitCode));
    }

    /** The forms of one battery, by step key. One that it has twice repeats. */
    Map<String, Placement> place(List<Form> forms) {
        Map<String, Placement> placed = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        for (Form form : forms) {
            Placement placement = place(form);
            placed.put(form.key(), placement);
            if (!seen.add(placement.formOid())) {
                repeating.add(placement.formOid());
            }
        }
        return placed;
    }

    boolean repeats(String formOid) {
        return repeating.contains(formOid);
    }

    private Placement place(Form form) {
        String stem = form.oid().replaceFirst("^F\\.", "");
        Map<String, String> answers = new LinkedHashMap<>();
        for (Form.Field field : form.fields()) {
            answers.put(field.name(), define(field.oid(), new ItemDef(field, codeList(field), null, false)));
        }
        Map<String, String> scores = new LinkedHashMap<>();
        for (ScoreDefinition score : form.scores()) {
            String oid = "IT.SCORE." + stem + "." + score.name();
            var field = new Form.Field(score.name(), oid, ValueType.DECIMAL, score.label(), Map.of(), null, Map.of());
            scores.put(score.name(), define(oid, new ItemDef(field, null, score.unit(), true)));
        }
        Group ofAnswers = group("IG." + stem, form.title(), answers);
        Group ofScores = group("IG.SCORE." + stem, form.title() + " scores", scores);
        List<String> groups = Stream.of(ofAnswers, ofScores)
                .filter(group -> !group.items().isEmpty())
                .map(Group::oid)
                .toList();
        return new Placement(define(form.oid(), new FormDef(form.title(), groups)), ofAnswers, ofScores);
    }

    private Group group(String oid, String name, Map<String, String> items) {
        return new Group(items.isEmpty() ? oid : define(oid, new GroupDef(name, List.copyOf(items.values()))), items);
    }

    /** ODM has no lists of booleans. */
    private @Nullable String codeList(Form.Field field) {
        return field.codes().isEmpty() || field.type() == ValueType.BOOLEAN
                ? null
                : define(
                        Objects.requireNonNullElse(field.codelistOid(), "CL." + field.oid()),
                        new CodeList(field.type().odmDataType(), field.codes()));
    }

    private String define(String wanted, Definition definition) {
        String oid = wanted;
        for (int suffix = 2; !byOid.computeIfAbsent(oid, free -> definition).equals(definition); suffix++) {
            oid = wanted + "." + suffix;
        }
        return oid;
    }

    void write(XmlSheet xml) {
        each(
                FormDef.class,
                (oid, form) -> xml.tag("FormDef")
                        .with("OID", oid)
                        .with("Name", form.name())
                        .with("Repeating", repeats(oid))
                        .around(() -> references(xml, "ItemGroup", form.groups())));
        each(
                GroupDef.class,
                (oid, group) -> xml.tag("ItemGroupDef")
                        .with("OID", oid)
                        .with("Name", group.name())
                        .with("Repeating", false)
                        .around(() -> references(xml, "Item", group.items())));
        each(ItemDef.class, (oid, item) -> write(xml, oid, item));
        each(
                CodeList.class,
                (oid, list) -> xml.tag("CodeList")
                        .with("OID", oid)
                        .with("Name", oid)
                        .with("DataType", list.dataType())
                        .around(() -> list.codes()
                                .forEach((code, label) -> xml.tag("CodeListItem")
                                        .with("CodedValue", code)
                                        .around(() -> translated(xml, "Decode", label)))));
    }

    /** None is mandatory, since a branch or a condition may leave out any form or item. */
    static void references(XmlSheet xml, String kind, Collection<String> oids) {
        int order = 0;
        for (String oid : oids) {
            xml.tag(kind + "Ref")
                    .with(kind + "OID", oid)
                    .with("OrderNumber", ++order)
                    .with("Mandatory", false)
                    .empty();
        }
    }

    static void translated(XmlSheet xml, String element, String text) {
        xml.tag(element).around(() -> xml.tag("TranslatedText").text(text));
    }

    private static void write(XmlSheet xml, String oid, ItemDef item) {
        Form.Field field = item.field();
        xml.tag("ItemDef")
                .with("OID", oid)
                .with("Name", field.name())
                .with("DataType", field.type().odmDataType())
                .with("Length", length(field))
                .with("Origin", item.derived() ? "Derived" : null)
                .around(() -> {
                    xml.tag(item.derived() ? "Description" : "Question").around(() -> wording(xml, field));
                    if (item.unit() != null && UNITS.contains(item.unit())) {
                        xml.tag("MeasurementUnitRef")
                                .with("MeasurementUnitOID", "MU." + item.unit())
                                .empty();
                    }
                    // Several choices are one value, a JSON list, which is itself no member of the code list.
                    if (item.codeList() != null && field.type() == ValueType.CODESET) {
                        xml.tag("Alias")
                                .with("Context", "CodeListOID of the list's members")
                                .with("Name", item.codeList())
                                .empty();
                    } else if (item.codeList() != null) {
                        xml.tag("CodeListRef")
                                .with("CodeListOID", item.codeList())
                                .empty();
                    }
                });
    }

    private static void wording(XmlSheet xml, Form.Field field) {
        xml.tag("TranslatedText").text(field.label());
        new TreeMap<>(field.wording()).forEach((language, text) -> {
            if (language.matches("[a-zA-Z]{2,3}(-[a-zA-Z0-9]{1,8})*")) {
                xml.tag("TranslatedText").with("xml:lang", language).text(text);
            }
        });
    }

    private static @Nullable Integer length(Form.Field field) {
        return switch (field.type()) {
            case CODE ->
                field.codes().keySet().stream().mapToInt(String::length).max().orElse(TEXT_LENGTH);
            case STRING, TEXT -> TEXT_LENGTH;
            case CODESET, JSON -> JSON_LENGTH;
            default -> null;
        };
    }

    private <D extends Definition> void each(Class<D> kind, BiConsumer<String, D> action) {
        byOid.forEach((oid, definition) -> {
            if (kind.isInstance(definition)) {
                action.accept(oid, kind.cast(definition));
            }
        });
    }
}
