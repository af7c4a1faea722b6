package org.studyloom.cat;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;

/** Checks a bank's items, and notes every fault with its row and column. */
final class ItemReader {
    private static final double MAX_PARAMETER = 50;
    /** With a smaller slope or gap between thresholds, a category's probability could round to nothing. */
    private static final double MIN_GAP = 1e-12;

    private static final int MAX_ID = 100;
    private static final int MAX_TEXT = 1000;
    private static final Map<String, Item.Model> MODELS = Map.of(
            "2PL", Item.Model.TWO_PL, "3PL", Item.Model.THREE_PL, "GRM", Item.Model.GRM, "GPCM", Item.Model.GPCM);

    private final List<Finding> faults;
    private final Map<String, Integer> rowsById = new HashMap<>();

    ItemReader(List<Finding> faults) {
        this.faults = faults;
    }

    /** The result is of use only if no fault was added. */
    Item read(ItemCells row) {
        String id = text(row, "item_id", row.text("item_id"), MAX_ID);
        Integer earlier = rowsById.putIfAbsent(id, row.row());
        if (id.isEmpty()) {
            faults.add(row.fault("item_id", "Give the item an id."));
        } else if (earlier != null) {
            faults.add(row.fault("item_id", "The id \"%s\" is already used in row %d.".formatted(id, earlier)));
        }
        String named = row.text("model");
        Item.Model model = MODELS.get(named.toUpperCase(Locale.ROOT));
        if (model == null) {
            faults.add(row.fault("model", "The model must be 2PL, 3PL, GRM or GPCM, not \"" + named + "\"."));
        }
        double a = parameter(row, "a");
        if (a < MIN_GAP) {
            faults.add(row.fault("a", "The slope must be above 0, not " + row.text("a") + "."));
        }
        List<Double> b = thresholds(row, model);
        double c = ItemCells.isNothing(row.text("c")) && model != Item.Model.THREE_PL ? 0 : parameter(row, "c");
        if (model == Item.Model.THREE_PL ? c < 0 || c >= 1 : model != null && Math.abs(c) > 0) {
            faults.add(
                    row.fault("c", "The guessing parameter is at least 0 and below 1, and only a 3PL item has one."));
        }
        Map<String, String> wording = new TreeMap<>();
        for (String language : ItemCells.LANGUAGES) {
            String column = "text_" + language;
            if (!row.text(column).isEmpty()) {
                wording.put(language, text(row, column, row.text(column), MAX_TEXT));
            }
        }
        String area = text(row, "content_area", row.text("content_area"), MAX_ID);
        return new Item(
                id,
                Objects.requireNonNullElse(model, Item.Model.GRM),
                a,
                b,
                c,
                area.isEmpty() ? null : area,
                wording,
                options(row, wording.keySet(), b.size() + 1));
    }

    private List<Double> thresholds(ItemCells row, Item.@Nullable Model model) {
        int count = IntStream.rangeClosed(1, ItemCells.MAX_THRESHOLDS)
                .filter(k -> !ItemCells.isNothing(row.text("b" + k)))
                .max()
                .orElse(1);
        if (!ItemCells.isNothing(row.text("b" + (ItemCells.MAX_THRESHOLDS + 1)))) {
            faults.add(row.fault(
                    "b" + (ItemCells.MAX_THRESHOLDS + 1),
                    "An item has at most " + ItemCells.MAX_THRESHOLDS + " thresholds."));
        }
        if (!ItemCells.isNothing(row.text("b0"))) {
            faults.add(row.fault("b0", "Number the thresholds from b1. Without b0, each category would be misread."));
        }
        if (count > 1 && (model == Item.Model.TWO_PL || model == Item.Model.THREE_PL)) {
            faults.add(row.fault("b" + count, "A 2PL or 3PL item has one difficulty, in b1."));
        }
        List<Double> b = new ArrayList<>();
        for (int k = 1; k <= count; k++) {
            double value = parameter(row, "b" + k);
            if (model == Item.Model.GRM && k > 1 && value - b.get(k - 2) < MIN_GAP) {
                faults.add(row.fault(
                        "b" + k,
                        "A GRM item's thresholds must rise, but b%d (%s) is not above b%d (%s)."
                                .formatted(k, row.text("b" + k), k - 1, row.text("b" + (k - 1)))));
            }
            b.add(value);
        }
        return b;
    }

    private List<Item.Choice> options(ItemCells row, Set<String> languages, int categories) {
        int known = faults.size();
        for (String language : ItemCells.LANGUAGES) {
            List<String> texts = row.options().getOrDefault(language, List.of());
            String column = "options_" + language;
            if ((languages.contains(language) || !texts.isEmpty()) && texts.size() != categories) {
                faults.add(row.fault(
                        column,
                        "The item has %d options, but its parameters are for %d.".formatted(texts.size(), categories)));
            } else if (texts.contains("")) {
                faults.add(row.fault(column, "Option " + (texts.indexOf("") + 1) + " has no text."));
            } else if (!texts.isEmpty() && !languages.contains(language)) {
                faults.add(row.fault("text_" + language, "The item has options in this language, but no question."));
            }
        }
        List<Double> values = row.values().stream().map(ItemCells::number).toList();
        if (!values.isEmpty() && values.size() != categories && faults.size() == known) {
            faults.add(row.fault(
                    "option_values",
                    "The item has %d options, but its parameters are for %d.".formatted(values.size(), categories)));
        } else if (values.stream().filter(Double::isFinite).distinct().count() < values.size()) {
            faults.add(row.fault("option_values", "Give each option a number of its own."));
        }
        if (faults.size() > known || languages.isEmpty()) {
            return List.of();
        }
        return IntStream.range(0, categories)
                .mapToObj(position -> {
                    Map<String, String> label = new TreeMap<>();
                    row.options()
                            .forEach((language, texts) -> label.put(
                                    language, text(row, "options_" + language, texts.get(position), MAX_TEXT)));
                    return new Item.Choice(values.isEmpty() ? position : values.get(position), label);
                })
                .toList();
    }

    /** NaN after a fault, which then fails every later comparison and so is reported once. */
    private double parameter(ItemCells row, String column) {
        String cell = row.text(column);
        double value = ItemCells.number(cell);
        if (Math.abs(value) <= MAX_PARAMETER) {
            return value;
        }
        faults.add(row.fault(
                column,
                cell.isEmpty()
                        ? "Give a value for " + column + "."
                        : "\"" + cell + "\" is not a number from -50 to 50."));
        return Double.NaN;
    }

    private String text(ItemCells row, String column, String text, int maxLength) {
        if (!BankFile.isText(text, maxLength)) {
            faults.add(row.fault(column, "This must be plain text of at most " + maxLength + " characters."));
        }
        // Otherwise two spellings of one accented word would be two content areas.
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }
}
