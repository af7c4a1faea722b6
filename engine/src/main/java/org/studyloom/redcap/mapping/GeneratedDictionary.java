package org.studyloom.redcap.mapping;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** A data dictionary with one form for a battery, in the layout that REDCap's upload page takes. */
public final class GeneratedDictionary {
    /** REDCap allows 100 characters in a field's name, and a checkbox's columns add their codes to it. */
    private static final int MAX_NAME = 80;

    private static final int MAX_FORM = 50;
    private static final Pattern CODE = Pattern.compile("[a-z0-9][a-z0-9_]*");

    private GeneratedDictionary() {}

    public static byte[] csv(String battery, List<Source> sources) {
        String form = slug(battery, MAX_FORM);
        StringBuilder text = new StringBuilder("\uFEFF");
        try (CSVPrinter printer = new CSVPrinter(text, CSVFormat.RFC4180)) {
            printer.printRecord(DictionaryFile.HEADINGS);
            // The id has a form of its own, so that the battery's can repeat.
            String idForm = form.equals("participant") ? "participant_id" : "participant";
            printer.printRecord(row("record_id", idForm, "", "text", "Participant code", "", ""));
            String group = "";
            for (Map.Entry<Source, String> named : names(battery, sources).entrySet()) {
                Source source = named.getKey();
                printer.printRecord(row(
                        named.getValue(),
                        form,
                        source.group().equals(group) ? "" : plain(source.group()),
                        type(source),
                        plain(source.label()),
                        choices(source),
                        validation(source)));
                group = source.group();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    /** Each starts with the battery's code, so that two batteries' forms fit in one project. */
    static Map<Source, String> names(String battery, List<Source> sources) {
        Set<String> taken = new HashSet<>(Set.of("record_id", slug(battery, MAX_FORM) + "_complete"));
        Map<Source, String> names = new LinkedHashMap<>();
        for (Source source : sources) {
            String path = source.sourceType().equals("metadata")
                    ? source.sourcePath().replaceFirst("^session\\.", "")
                    : source.sourcePath();
            String base = slug(battery + "_" + path, MAX_NAME);
            String name = base;
            for (int n = 2; !taken.add(name); n++) {
                name = base + "_" + n;
            }
            names.put(source, name);
        }
        return names;
    }

    /** Text that REDCap does not take for markup or a divider, and a spreadsheet not for a formula. */
    static String plain(String text) {
        String plain =
                text.replaceAll("[\\s\\p{Z}]+", " ").strip().replace('|', '/').replaceAll("<(?=[A-Za-z/!])", "< ");
        return plain.matches("[=+\\-@＝＋－＠].*") ? "“" + plain + "”" : plain;
    }

    private static String slug(String text, int maxLength) {
        String slug = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^a-z0-9]+", "_")
                .replaceFirst("^(?![a-z])_?", "x_");
        return slug.substring(0, Math.min(slug.length(), maxLength)).replaceFirst("_$", "");
    }

    private static String type(Source source) {
        return switch (source.kind()) {
            case BOOLEAN -> "yesno";
            case CODE -> "radio";
            case CODES -> "checkbox";
            case TEXT -> source.sourceType().equals("response") ? "notes" : "text";
            default -> "text";
        };
    }

    private static String validation(Source source) {
        return switch (source.kind()) {
            case INTEGER -> "integer";
            case NUMBER -> "number";
            case DATE -> "date_ymd";
            case DATETIME -> "datetime_seconds_ymd";
            case TIME -> "time";
            default -> "";
        };
    }

    /** Values that would not do as codes are numbered, and the suggested mapping then looks them up. */
    private static String choices(Source source) {
        boolean keep = source.choices().keySet().stream().allMatch(CODE.asMatchPredicate());
        List<String> choices = new ArrayList<>();
        source.choices()
                .forEach((value, label) ->
                        choices.add((keep ? value : String.valueOf(choices.size() + 1)) + ", " + plain(label)));
        return String.join(" | ", choices);
    }

    private static List<String> row(
            String name, String form, String section, String type, String label, String choices, String validation) {
        List<String> row = new ArrayList<>(List.of(name, form, section, type, label, choices, "", validation));
        row.addAll(Collections.nCopies(DictionaryFile.HEADINGS.size() - row.size(), ""));
        return row;
    }
}
