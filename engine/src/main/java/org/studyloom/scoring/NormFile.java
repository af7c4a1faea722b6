package org.studyloom.scoring;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.studyloom.instrument.ScoreDefinition;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.table.Columns;
import org.studyloom.table.Table;

/** Reads a table of norms, and checks each row against the scores that the study's batteries give. */
final class NormFile {
    private static final int MAX_ROWS = 2000;
    private static final int MAX_FINDINGS = 50;
    private static final int OLDEST = 130;
    private static final Columns COLUMNS = new Columns(
            List.of("instrument", "score", "mean", "sd"),
            List.of("battery", "battery_version", "age_min", "age_max", "bands", "note"),
            Map.of("standard deviation", "sd", "min_age", "age_min", "max_age", "age_max", "notes", "note"));
    private static final String USUAL_BANDS = "Very low < -2 | Low < -1 | Average < 1 | High < 2 | Very high";
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,12}([.,]\\d{1,20})?|[.,]\\d{1,20})([eE][-+]?\\d{1,2})?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** Thousands beyond doubt: set apart by a space, or by one mark while the other starts the decimals. */
    private static final Pattern GROUPED =
            Pattern.compile("(\\d{1,3})(?:\\h|,(?=\\d{3}\\.)|\\.(?=\\d{3},))(\\d{3}(?:[.,]\\d+)?)");

    private final List<Administration> administrations;
    private final boolean decimalComma;
    private final List<Finding> findings = new ArrayList<>();

    private NormFile(Table table, List<Administration> administrations) {
        this.administrations = administrations;
        this.decimalComma = table.rows().stream()
                .flatMap(row -> Stream.of(plain(row.get("mean")), plain(row.get("sd"))))
                .anyMatch(cell ->
                        cell.contains(",") && !MAYBE_THOUSANDS.matcher(cell).matches());
        // A column that is left out, such as sex or education, would apply one group's norms to everyone.
        for (Finding unknown : table.warnings()) {
            if (unknown.row() != null) {
                findings.add(Finding.atCell(
                        unknown.row(),
                        unknown.column(),
                        "This column is not known. Use instrument, battery, battery_version, score, age_min, age_max, "
                                + "mean, sd, bands and note."));
            }
        }
        findings.addAll(table.errors());
    }

    static List<Norm> read(byte[] file, List<Administration> administrations) {
        Table table = Table.read(file, COLUMNS, MAX_ROWS);
        // Bands are printed in reports, and norms are published without a preview in which to warn.
        if (Table.lettersAreAssumed(file)) {
            throw Refusal.invalid(
                    "The file is not UTF-8, so its letters could be misread. Save it as UTF-8 or as .xlsx.");
        }
        return new NormFile(table, administrations).norms(table.rows());
    }

    private List<Norm> norms(List<Table.Row> rows) {
        Map<Integer, Norm> byRow = new LinkedHashMap<>();
        for (Table.Row row : rows) {
            try {
                Norm norm = norm(row);
                for (var earlier : byRow.entrySet()) {
                    if (earlier.getValue().overlaps(norm)) {
                        throw fault(row, "age_min", "These ages overlap those of row " + earlier.getKey() + ".");
                    }
                }
                byRow.put(row.number(), norm);
            } catch (Refusal refusal) {
                findings.addAll(refusal.findings());
            }
        }
        if (findings.isEmpty() && byRow.isEmpty()) {
            findings.add(Finding.of("The table has no rows below its header."));
        }
        if (!findings.isEmpty()) {
            throw Refusal.invalid(findings.stream().limit(MAX_FINDINGS).toList());
        }
        return List.copyOf(byRow.values());
    }

    private Norm norm(Table.Row row) {
        Administration given = administration(row);
        List<ScoreDefinition> scores = Scorers.declared(given.step());
        List<String> names = scores.stream().map(ScoreDefinition::name).toList();
        ScoreDefinition score = scores.get(names.indexOf(oneOf(row, "score", names)));
        Integer ageMin = age(row, "age_min");
        Integer ageMax = age(row, "age_max");
        if (ageMin != null && ageMax != null && ageMin > ageMax) {
            throw fault(row, "age_max", "age_max may not be less than age_min.");
        }
        double mean = number(row, "mean", row.get("mean"));
        double sd = number(row, "sd", row.get("sd"));
        if (sd <= 0) {
            throw fault(row, "sd", "The standard deviation must be more than 0.");
        }
        if (score.unit().equals("proportion") && Math.abs(mean) > 1) {
            throw fault(row, "mean", score.name() + " is a proportion: write 85% as 0.85.");
        }
        if (score.name().endsWith("_rt_ms") && mean < 10) {
            throw fault(row, "mean", score.name() + " is in milliseconds: write 1.25 s as 1250.");
        }
        return new Norm(
                given.step().key(),
                given.describe(),
                Administration.settingOf(given.step()),
                score.name(),
                ageMin,
                ageMax,
                mean,
                sd,
                score.lowerIsBetter(),
                bands(row));
    }

    /** The step that a row is about: in the batteries' latest versions, unless the row names another. */
    private Administration administration(Table.Row row) {
        String key = oneOf(
                row,
                "instrument",
                administrations.stream().map(one -> one.step().key()).distinct().toList());
        String battery = row.get("battery");
        String version = row.get("battery_version");
        List<Administration> found = administrations.stream()
                .filter(one -> one.step().key().equals(key))
                .filter(one -> battery == null || one.battery().equals(battery))
                .filter(one -> version == null ? one.latest() : version.equals(String.valueOf(one.batteryVersion())))
                .toList();
        if (found.isEmpty()) {
            throw fault(row, "battery", "Give the battery and battery_version of one that has \"" + key + "\".");
        }
        if (found.stream()
                        .map(one -> Administration.settingOf(one.step()))
                        .distinct()
                        .count()
                > 1) {
            String which = found.stream().map(Administration::battery).collect(Collectors.joining(", "));
            throw fault(
                    row,
                    "battery",
                    "\"" + key + "\" is set up differently in " + which + ". Say which, in a column named battery.");
        }
        return found.get(0);
    }

    private static String oneOf(Table.Row row, String column, List<String> known) {
        String cell = Objects.requireNonNullElse(row.get(column), "");
        String others = known.isEmpty() ? "Publish a battery first." : "They have " + String.join(", ", known) + ".";
        return known.contains(cell)
                ? cell
                : known.stream()
                        .filter(cell::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> fault(
                                row,
                                column,
                                "The study's batteries have no " + column + " \"" + cell + "\". " + others));
    }

    private List<Norm.NormBand> bands(Table.Row row) {
        String[] parts =
                Objects.requireNonNullElse(row.get("bands"), USUAL_BANDS).split("\\|", -1);
        List<Norm.NormBand> bands = new ArrayList<>();
        double previous = Double.NEGATIVE_INFINITY;
        for (String part : parts) {
            String[] sides = part.split("<", -1);
            boolean last = bands.size() == parts.length - 1;
            double bound = sides.length == 2 ? number(row, "bands", sides[1].strip()) : Double.POSITIVE_INFINITY;
            if (sides.length != (last ? 1 : 2) || sides[0].isBlank() || sides[0].length() > 60 || bound <= previous) {
                throw fault(row, "bands", "Write bands in order of z, as in \"Low < -1 | Average < 1 | High\".");
            }
            bands.add(new Norm.NormBand(sides[0].strip(), last ? null : bound));
            previous = bound;
        }
        return bands;
    }

    private @Nullable Integer age(Table.Row row, String column) {
        if (row.get(column) == null) {
            return null;
        }
        double age = number(row, column, row.get(column));
        if (age != Math.rint(age) || age < 0 || age > OLDEST) {
            throw fault(row, column, "Give an age in whole years from 0 to " + OLDEST + ", or leave the cell empty.");
        }
        return (int) age;
    }

    private double number(Table.Row row, String column, @Nullable String cell) {
        String text = plain(cell);
        if (!NUMBER.matcher(text).matches()) {
            throw fault(row, column, text.isEmpty() ? "Give a number." : "\"" + text + "\" is not a plain number.");
        }
        if (MAYBE_THOUSANDS.matcher(text).matches() && text.contains(",") != decimalComma) {
            throw fault(
                    row,
                    column,
                    "\"" + text + "\" could be thousands or decimals. Drop the mark, or round to two decimals.");
        }
        return Double.parseDouble(text.replace(',', '.'));
    }

    private static String plain(@Nullable String cell) {
        String text = cell == null ? "" : cell.replace('−', '-');
        Matcher grouped = GROUPED.matcher(text);
        return grouped.matches() ? grouped.group(1) + grouped.group(2) : text;
    }

    private static Refusal fault(Table.Row row, String column, String message) {
        return Refusal.invalid(List.of(Finding.atCell(row.number(), column, message)));
    }
}
