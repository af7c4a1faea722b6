package org.studyloom.cat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Texts;
import org.studyloom.table.Columns;
import org.studyloom.table.Table;

/** An item bank as read from CSV, a workbook or JSON. */
public record BankFile(ItemBank bank, List<Finding> warnings) {
    public static final int MAX_MEGABYTES = 2;

    /** A file of responses needs a column for each item, and a table has at most 500. */
    static final int MAX_ITEMS = 450;

    private static final int MAX_FINDINGS = 50;
    private static final Pattern CODE = Pattern.compile("[A-Za-z][A-Za-z0-9_-]{0,63}");

    /**
     * What a table cannot say of itself. Each value that is given wins over a JSON file's own.
     *
     * @param fileName gives the code if nothing else does
     */
    public record About(
            String fileName,
            @Nullable String code,
            @Nullable String name,
            @Nullable String source,
            @Nullable Boolean higherIsBetter) {
        public static About file(String name) {
            return new About(name, null, null, null, null);
        }
    }

    /** Refuses a file with all that is wrong with it. */
    public static BankFile read(byte[] file, About about) {
        List<Finding> faults = new ArrayList<>();
        List<Finding> warnings = new ArrayList<>();
        boolean isJson = about.fileName().toLowerCase(Locale.ROOT).endsWith(".json")
                || Pattern.compile("\\s*[\\[{]").matcher(Texts.decode(file)).lookingAt();
        if (isJson) {
            Texts.encodingWarning(file).ifPresent(warnings::add);
        }
        JsonBank json = new JsonBank(isJson ? Json.parse(file) : Json.MAPPER.createObjectNode(), faults, warnings);
        List<ItemCells> rows = isJson ? json.items() : rows(file, faults, warnings);
        List<Item> items = rows.stream().map(new ItemReader(faults)::read).toList();
        if (items.isEmpty() && faults.isEmpty()) {
            faults.add(Finding.of("The bank has no items."));
        }
        checkWording(rows, items, faults, warnings);

        String code =
                given(about.code()).or(() -> json.text("code", "bank_id")).orElseGet(() -> codeOf(about.fileName()));
        if (!CODE.matcher(code).matches()) {
            faults.add(
                    Finding.atPath("code", "A code starts with a letter and has at most 64 letters, digits, _ or -."));
        }
        Map<String, String> name =
                given(about.name()).map(text -> Map.of("en", text)).orElseGet(json::name);
        String source = given(about.source())
                .or(() -> json.text("source", "source_citation"))
                .orElse(null);
        if (!name.values().stream().allMatch(text -> isText(text, 120))) {
            faults.add(Finding.atPath("name", "A name is plain text of at most 120 characters."));
        }
        if (source != null && !isText(source, 1000)) {
            faults.add(Finding.atPath("source", "The source is plain text of at most 1000 characters."));
        }
        ItemBank bank = new ItemBank(
                code,
                name.isEmpty() ? Map.of("en", code) : name,
                source,
                Objects.requireNonNullElse(about.higherIsBetter(), json.higherIsBetter()),
                json.scale(),
                items);
        if (!faults.isEmpty()) {
            throw Refusal.invalid(faults.stream().distinct().limit(MAX_FINDINGS).toList());
        }
        return new BankFile(
                bank, warnings.stream().distinct().limit(MAX_FINDINGS).toList());
    }

    static boolean isText(String text, int maxLength) {
        return text.length() <= maxLength
                && text.codePoints().noneMatch(point -> point == 0 || Character.getType(point) == Character.SURROGATE);
    }

    private static List<ItemCells> rows(byte[] file, List<Finding> faults, List<Finding> warnings) {
        List<String> optional = new ArrayList<>(List.of("c", "content_area", "option_values"));
        // The first and the last are read only to be refused.
        IntStream.rangeClosed(0, ItemCells.MAX_THRESHOLDS + 1).forEach(k -> optional.add("b" + k));
        ItemCells.LANGUAGES.forEach(language -> optional.addAll(List.of("text_" + language, "options_" + language)));
        Map<String, String> aliases = Map.of(
                "id",
                "item_id",
                "irt_model",
                "model",
                "slope",
                "a",
                "b",
                "b1",
                "text",
                "text_en",
                "options",
                "options_en");
        Table table = Table.read(file, new Columns(List.of("item_id", "model", "a"), optional, aliases), MAX_ITEMS);
        faults.addAll(table.errors());
        warnings.addAll(table.warnings());
        List<ItemCells> rows = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            Map<String, List<String>> options = new TreeMap<>();
            ItemCells.LANGUAGES.forEach(language -> options.put(language, parts(row.get("options_" + language))));
            options.values().removeIf(List::isEmpty);
            rows.add(new ItemCells(row.number(), null, row.cells(), options, parts(row.get("option_values"))));
        }
        return rows;
    }

    private static List<String> parts(@Nullable String cell) {
        return cell == null
                ? List.of()
                : Arrays.stream(cell.split("\\|", -1)).map(String::strip).toList();
    }

    private static void checkWording(
            List<ItemCells> rows, List<Item> items, List<Finding> faults, List<Finding> warnings) {
        Set<String> languages = new TreeSet<>();
        items.forEach(item -> languages.addAll(item.text().keySet()));
        if (languages.isEmpty()) {
            warnings.add(Finding.of("The bank has no wording. It can be simulated, but a battery cannot use it."));
        }
        for (int i = 0; i < items.size(); i++) {
            Map<String, String> text = items.get(i).text();
            for (String language : languages) {
                if (text.isEmpty()) {
                    faults.add(rows.get(i).fault("text_" + language, "The item has no wording, though others have."));
                    break;
                } else if (!text.containsKey(language)) {
                    warnings.add(rows.get(i)
                            .fault(
                                    "text_" + language,
                                    "The item is not translated, and will be shown in another language."));
                }
            }
        }
    }

    private static Optional<String> given(@Nullable String text) {
        return Optional.ofNullable(text).map(String::strip).filter(value -> !value.isEmpty());
    }

    private static String codeOf(String fileName) {
        String code = fileName.replaceFirst("(?s)\\..*", "")
                .replaceAll("[^A-Za-z0-9_-]+", "_")
                .replaceFirst("^[^A-Za-z]+", "");
        return code.isEmpty() ? "bank" : code.substring(0, Math.min(64, code.length()));
    }
}
