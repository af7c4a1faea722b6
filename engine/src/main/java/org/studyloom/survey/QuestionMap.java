package org.studyloom.survey;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;

/**
 * Ties each question's name to an ItemOID, which stays the same when the question is reworded or renamed.
 *
 * @param automatic whether a question without an entry gets one made up
 */
public record QuestionMap(Map<String, Entry> entries, boolean automatic) {
    private static final Pattern OID = Pattern.compile("[^\\p{Cntrl}\\s]{1,100}");

    /** @param datatype a value type or an ODM data type, which the question must have */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Entry(
            String itemOid,
            @Nullable String datatype,
            @Nullable String codelistOid) {}

    public static QuestionMap none(boolean automatic) {
        return new QuestionMap(Map.of(), automatic);
    }

    /** Reads an object keyed by name, a list of entries, or a transpiler's result that holds either. */
    public static QuestionMap read(JsonNode document, boolean automatic) {
        JsonNode map = document.at("/manifest/question_map").isArray() ? document.get("manifest") : document;
        map = map.path("question_map").isContainerNode()
                        && !map.get("question_map").has("item_oid")
                ? map.get("question_map")
                : map;
        if (!map.isContainerNode()) {
            throw invalid("question_map", "A question map is an object with an entry for each question's name.");
        }
        Map<String, Entry> entries = new LinkedHashMap<>();
        map.forEachEntry((name, entry) -> entries.put(name.strip(), entry("question_map." + name, entry)));
        for (int index = 0; map.isArray() && index < map.size(); index++) {
            JsonNode entry = map.get(index);
            String path = "question_map[" + index + "]";
            String name = entry.path(entry.has("name") ? "name" : "surveyjs_name")
                    .asText("")
                    .strip();
            if (name.isEmpty() || entries.put(name, entry(path, entry)) != null) {
                throw invalid(path, "Each entry needs a surveyjs_name of its own.");
            }
        }
        return new QuestionMap(entries, automatic);
    }

    private static Entry entry(String path, JsonNode entry) {
        String oid =
                (entry.isTextual() ? entry : entry.path("item_oid")).asText("").strip();
        String codelist = entry.path("codelist_oid").asText(null);
        if (!OID.matcher(oid).matches()
                || (entry.hasNonNull("codelist_oid") && !OID.matcher(codelist).matches())) {
            throw invalid(path, "Give an item_oid. An OID is up to 100 characters, without spaces.");
        }
        String datatype =
                entry.path(entry.has("datatype") ? "datatype" : "value_type").asText(null);
        return new Entry(
                oid,
                entry.hasNonNull("datatype") || entry.hasNonNull("value_type") ? datatype : null,
                entry.hasNonNull("codelist_oid") ? codelist : null);
    }

    private static Refusal invalid(String path, String message) {
        return Refusal.invalid(List.of(Finding.atPath(path, message).withCode("E_INVALID_MAP")));
    }

    Assigner assigner(Form form, Set<String> questions, Notes notes) {
        return new Assigner(
                this,
                form,
                entries.keySet().stream()
                        .filter(name -> !questions.contains(name))
                        .toList(),
                notes);
    }

    /** Gives the questions of one reading their items. */
    static final class Assigner {
        private final QuestionMap map;
        private final Form form;
        private final List<String> unused;
        private final Notes notes;
        private final Map<String, String> owners = new HashMap<>();

        private Assigner(QuestionMap map, Form form, List<String> unused, Notes notes) {
            this.map = map;
            this.form = form;
            this.unused = unused;
            this.notes = notes;
        }

        Item item(String name, ValueType natural, boolean coded, String label, String path) {
            Entry entry = map.entries.get(name);
            if (entry == null) {
                entry = new Entry(form.oidOf("IT", name), null, null);
                unmapped(name, entry.itemOid(), path);
            }
            String owner = owners.putIfAbsent(entry.itemOid(), name);
            if (owner != null && !owner.equals(name)) {
                notes.error(
                        "E_DUPLICATE_ITEM_OID",
                        path,
                        "\"" + owner + "\" and \"" + name + "\" both have the ItemOID " + entry.itemOid() + ".");
            }
            ValueType type = typed(name, natural, entry.datatype(), path);
            String codelist = coded ? Objects.requireNonNullElse(entry.codelistOid(), form.oidOf("CL", name)) : null;
            return new Item(name, entry.itemOid(), type, type.odmDataType(), codelist, label);
        }

        void noteUnused() {
            for (String name : unused) {
                notes.warn(
                        "W_UNUSED_MAPPING",
                        "question_map",
                        "The map has \"" + name + "\", and the survey has no such question.");
            }
        }

        /** A new name beside a vanished one may be a rename, and making up an OID would split the item's data. */
        private void unmapped(String name, String madeUp, String path) {
            if (map.automatic && unused.isEmpty()) {
                notes.warn("W_AUTOGEN_ITEMOID", path, "\"" + name + "\" was given the ItemOID " + madeUp + ".");
                return;
            }
            String advice = unused.isEmpty()
                    ? "Add it to the map, or map automatically."
                    : "If it was renamed from \"" + unused.stream().limit(5).collect(Collectors.joining("\" or \""))
                            + "\", give it that ItemOID. If it is new, give it one of its own.";
            notes.error("E_MISSING_MAPPING", path, "\"" + name + "\" is not in the question map. " + advice);
        }

        private ValueType typed(String name, ValueType natural, @Nullable String datatype, String path) {
            String wanted = datatype == null ? Words.of(natural) : datatype.toLowerCase(Locale.ROOT);
            if (natural == ValueType.DECIMAL && wanted.equals("integer")) {
                return ValueType.INTEGER;
            }
            boolean fits = wanted.equals(Words.of(natural))
                    || wanted.equals(natural.odmDataType())
                    || (wanted.equals("string") && natural.odmDataType().equals("text"));
            if (!fits) {
                notes.error(
                        "E_TYPE_MISMATCH",
                        path,
                        "The map has \"" + name + "\" as " + datatype + ", but the question gives " + Words.of(natural)
                                + ".");
            }
            return natural;
        }
    }
}
