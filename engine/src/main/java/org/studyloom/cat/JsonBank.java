package org.studyloom.cat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

/** Reads a JSON bank: an object with {@code items}, or the list alone. Keys may be in snake or camel case. */
final class JsonBank {
    private static final int MAX_LOOKUP_ROWS = 2000;
    private static final String LOOKUP = "theta_to_tscore_lookup";
    private static final List<String> KEYS = List.of(
            "code",
            "bank_id",
            "name",
            "source",
            "source_citation",
            "higher_is_better",
            "irt_model",
            "model",
            "items",
            "t_score_mean",
            "t_score_sd",
            LOOKUP,
            "description",
            "domain",
            "population",
            "version");

    private final JsonNode root;
    private final List<Finding> faults;
    private final List<Finding> warnings;

    JsonBank(JsonNode root, List<Finding> faults, List<Finding> warnings) {
        this.root = root;
        this.faults = faults;
        this.warnings = warnings;
        warnOfOthers(root, "", KEYS);
    }

    List<ItemCells> items() {
        JsonNode items = root.isArray() ? root : field(root, "items");
        if (!items.isArray() || items.size() > BankFile.MAX_ITEMS) {
            throw Refusal.invalid("items", "Give a list of 1 to " + BankFile.MAX_ITEMS + " items.");
        }
        Optional<String> model = text("irt_model", "model");
        return IntStream.range(0, items.size())
                .mapToObj(index -> item(items.get(index), index, model))
                .toList();
    }

    Optional<String> text(String... keys) {
        return Optional.of(plain(field(root, keys))).filter(text -> !text.isEmpty());
    }

    Map<String, String> name() {
        return localised(field(root, "name"));
    }

    boolean higherIsBetter() {
        JsonNode given = field(root, "higher_is_better");
        if (!given.isMissingNode() && !given.isBoolean()) {
            faults.add(Finding.atPath("higher_is_better", "This must be true or false."));
        }
        return given.asBoolean();
    }

    TScale scale() {
        JsonNode table = field(root, LOOKUP);
        List<TScale.Conversion> lookup = new ArrayList<>();
        if (table.isObject()) {
            table.forEachEntry((theta, score) -> lookup.add(conversion(theta, score)));
        } else {
            table.forEach(row -> lookup.add(
                    row.isArray()
                            ? conversion(plain(row.path(0)), row.path(1))
                            : conversion(plain(field(row, "theta")), field(row, "t_score"))));
        }
        lookup.sort(Comparator.comparingDouble(TScale.Conversion::theta));
        boolean sound = lookup.size() >= 2
                && lookup.size() <= MAX_LOOKUP_ROWS
                && lookup.stream().allMatch(row -> Math.abs(row.theta()) <= 1000 && Math.abs(row.tScore()) <= 1000)
                && IntStream.range(1, lookup.size())
                        .allMatch(i -> lookup.get(i).theta() > lookup.get(i - 1).theta()
                                && lookup.get(i).tScore() >= lookup.get(i - 1).tScore());
        if (!table.isMissingNode() && !sound) {
            faults.add(Finding.atPath(
                    LOOKUP,
                    "Give 2 to " + MAX_LOOKUP_ROWS
                            + " different thetas, with T-scores that do not fall as theta rises."));
        }
        return new TScale(positive("t_score_mean", 50), positive("t_score_sd", 10), lookup);
    }

    private static TScale.Conversion conversion(String theta, JsonNode score) {
        return new TScale.Conversion(ItemCells.number(theta), ItemCells.number(plain(score)));
    }

    private double positive(String key, double byDefault) {
        double value = text(key).map(ItemCells::number).orElse(byDefault);
        if (!(value > 0 && value <= 1000)) {
            faults.add(Finding.atPath(key, "This must be a number above 0 and at most 1000."));
        }
        return value;
    }

    private ItemCells item(JsonNode item, int index, Optional<String> model) {
        String path = "items[" + index + "]";
        warnOfOthers(
                item,
                "items[].",
                List.of("item_id", "id", "model", "irt_model", "text", "options", "parameters", "content_area"));
        JsonNode parameters = field(item, "parameters");
        warnOfOthers(parameters, "items[].parameters.", List.of("a", "b", "c"));
        Map<String, String> cells = new HashMap<>();
        cells.put("item_id", plain(field(item, "item_id", "id")));
        cells.put("content_area", plain(field(item, "content_area")));
        cells.put("a", plain(field(parameters, "a")));
        cells.put("c", plain(field(parameters, "c")));
        JsonNode b = field(parameters, "b");
        List<JsonNode> thresholds = b.isArray() ? b.valueStream().toList() : List.of(b);
        for (int k = 1; k <= thresholds.size(); k++) {
            // Whatever lies beyond the last threshold goes where it will be refused.
            cells.merge(
                    "b" + Math.min(k, ItemCells.MAX_THRESHOLDS + 1),
                    plain(thresholds.get(k - 1)),
                    (first, later) -> ItemCells.isNothing(first) ? later : first);
        }
        String likely =
                thresholds.size() > 1 ? "GRM" : ItemCells.number(plain(field(parameters, "c"))) > 0 ? "3PL" : "2PL";
        String own = plain(field(item, "model", "irt_model"));
        cells.put("model", own.isEmpty() ? model.orElse(likely) : own);
        if (own.isEmpty() && model.isEmpty() && thresholds.size() > 1) {
            warnings.add(Finding.of("The file names no irt_model, so items with several thresholds were read as GRM."));
        }
        localised(field(item, "text")).forEach((language, text) -> cells.put("text_" + language, text));

        List<JsonNode> given = field(item, "options").valueStream().toList();
        List<Map<String, String>> labels = given.stream()
                .map(option -> localised(option.isObject() ? field(option, "text") : option))
                .toList();
        Map<String, List<String>> options = new TreeMap<>();
        for (String language : ItemCells.LANGUAGES) {
            if (labels.stream().anyMatch(label -> label.containsKey(language))) {
                options.put(
                        language,
                        labels.stream()
                                .map(label -> label.getOrDefault(language, ""))
                                .toList());
            }
        }
        List<String> values =
                given.stream().map(option -> plain(field(option, "value"))).toList();
        return new ItemCells(
                index + 1, path, cells, options, values.stream().allMatch(String::isEmpty) ? List.of() : values);
    }

    private Map<String, String> localised(JsonNode node) {
        Map<String, String> texts = new TreeMap<>();
        if (node.isObject()) {
            warnOfOthers(node, "text.", ItemCells.LANGUAGES);
            ItemCells.LANGUAGES.forEach(language -> texts.put(language, plain(field(node, language))));
        } else {
            texts.put("en", plain(node));
        }
        texts.values().removeIf(String::isEmpty);
        return texts;
    }

    private void warnOfOthers(JsonNode node, String prefix, List<String> known) {
        node.fieldNames().forEachRemaining(key -> {
            if (known.stream().noneMatch(name -> same(name, key))) {
                warnings.add(Finding.atPath(prefix + key, "This key is not known, and is left out."));
            }
        });
    }

    private static JsonNode field(JsonNode node, String... names) {
        return Arrays.stream(names)
                .flatMap(name -> node.propertyStream().filter(entry -> same(name, entry.getKey())))
                .map(Map.Entry::getValue)
                .filter(value -> !value.isNull())
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    private static boolean same(String name, String key) {
        return name.replace("_", "").equalsIgnoreCase(key.replace("_", ""));
    }

    private static String plain(JsonNode node) {
        return node.isNull()
                ? ""
                : node.isContainerNode() ? node.toString() : node.asText().strip();
    }
}
