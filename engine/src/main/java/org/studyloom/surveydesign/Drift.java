package org.studyloom.surveydesign;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Words;
import org.studyloom.survey.Item;
import org.studyloom.survey.QuestionMap;
import org.studyloom.survey.Transpilation;
import org.studyloom.survey.ValueType;

/** Keeps an ItemOID meaning the same thing from one release to the next. */
final class Drift {
    private Drift() {}

    /** The earlier release's map, with the designer's entries on top. Giving a name an old ItemOID is a rename. */
    static QuestionMap carriedOver(List<Item> earlier, QuestionMap given) {
        Set<String> claimed = given.entries().values().stream()
                .map(QuestionMap.Entry::itemOid)
                .collect(Collectors.toSet());
        Map<String, QuestionMap.Entry> entries = new LinkedHashMap<>();
        Map<String, QuestionMap.Entry> byOid = new HashMap<>();
        for (Item item : earlier) {
            // Only the map can make a number question take whole numbers.
            var entry = new QuestionMap.Entry(
                    item.itemOid(), item.valueType() == ValueType.INTEGER ? "integer" : null, item.codelistOid());
            byOid.put(item.itemOid(), entry);
            if (!claimed.contains(item.itemOid())) {
                entries.put(item.name(), entry);
            }
        }
        given.entries().forEach((name, entry) -> {
            QuestionMap.Entry old = byOid.getOrDefault(entry.itemOid(), entry);
            entries.put(
                    name,
                    new QuestionMap.Entry(
                            entry.itemOid(),
                            entry.datatype() == null ? old.datatype() : entry.datatype(),
                            entry.codelistOid() == null ? old.codelistOid() : entry.codelistOid()));
        });
        return new QuestionMap(entries, given.automatic());
    }

    static Transpilation checked(Transpilation result, List<Item> earlier, List<Item> everReleased) {
        Map<String, ValueType> types = everReleased.stream()
                .collect(Collectors.toMap(Item::itemOid, Item::valueType, (first, again) -> first));
        Map<String, String> oids = earlier.stream().collect(Collectors.toMap(Item::name, Item::itemOid));
        List<Finding> errors = new ArrayList<>();
        List<Finding> warnings = new ArrayList<>();
        for (Item item : result.items()) {
            String path = "question_map." + item.name();
            ValueType type = types.getOrDefault(item.itemOid(), item.valueType());
            if (type != item.valueType()) {
                errors.add(Finding.atPath(
                                path,
                                item.itemOid() + " was released as " + Words.of(type) + ", and \"" + item.name()
                                        + "\" gives " + Words.of(item.valueType()) + ". Give it a new ItemOID.")
                        .withCode("E_TYPE_MISMATCH"));
            }
            String before = oids.getOrDefault(item.name(), item.itemOid());
            if (!before.equals(item.itemOid())) {
                warnings.add(Finding.atPath(
                                path,
                                "\"" + item.name() + "\" was " + before
                                        + " in the last release, so its answers will be another item.")
                        .withCode("W_ITEM_OID_CHANGED"));
            }
        }
        return result.with(errors, warnings);
    }
}
