package org.studyloom.participant;

import com.google.i18n.phonenumbers.PhoneNumberUtil;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.table.Columns;
import org.studyloom.table.DateOrder;
import org.studyloom.table.Dates;
import org.studyloom.table.Table;

/**
 * A list of participants, read and checked as far as is possible without a study.
 *
 * @param entries the rows that have no error
 */
record ParticipantFile(List<Entry> entries, List<Finding> errors, List<Finding> warnings) {
    static final int MAX_MEGABYTES = 5;
    static final int MAX_ROWS = 10_000;

    private static final String BORN = "date_of_birth";
    private static final String ENROLLED = "enrollment_date";
    private static final Columns COLUMNS = new Columns(
            List.of("code"),
            List.of("site", "arm", "language", "timezone", "email", "phone", BORN, ENROLLED),
            Map.of(
                    "participant_code",
                    "code",
                    "email_address",
                    "email",
                    "phone_number",
                    "phone",
                    "dob",
                    BORN,
                    "birth_date",
                    BORN,
                    "enrolment_date",
                    ENROLLED));

    /** How exports spell an empty cell. A code, a site or an arm might really be called "NA", so those are kept. */
    private static final Pattern MISSING = Pattern.compile("(?i)#?n/?a|null|none|nan|\\\\N|[-.\u2013\u2014]");

    private static final Set<String> NAMES = Set.of("code", "site", "arm");

    record Entry(int row, NewParticipant participant) {}

    /**
     * The user's answers to what a file can leave open.
     *
     * @param phoneCountry the country of phone numbers that have no country code, such as {@code CA}
     */
    record Answers(@Nullable DateOrder dateOrder, @Nullable String phoneCountry) {
        static final Answers NONE = new Answers(null, null);

        @Nullable
        String region() {
            String region = phoneCountry == null ? null : phoneCountry.toUpperCase(Locale.ROOT);
            if (region != null
                    && !PhoneNumberUtil.getInstance().getSupportedRegions().contains(region)) {
                throw Refusal.invalid("phone_country", "Give the country as two letters, such as CA or GB.");
            }
            return region;
        }
    }

    static ParticipantFile read(byte[] file, Answers answers) {
        String region = answers.region();
        Table table = Table.read(file, COLUMNS, MAX_ROWS);
        List<Table.Row> rows =
                table.rows().stream().map(ParticipantFile::withoutMissing).toList();
        Dates dates = new Dates(
                rows.stream()
                        .flatMap(row -> Stream.of(row.get(BORN), row.get(ENROLLED)))
                        .filter(Objects::nonNull)
                        .toList(),
                answers.dateOrder());
        List<Entry> entries = new ArrayList<>();
        List<Finding> errors = new ArrayList<>(table.errors());
        Map<String, Integer> rowsByCode = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Table.Row row : rows) {
            int errorsBefore = errors.size();
            Fields fields = new Fields(region);
            NewParticipant participant = fields.tidy(given(row, dates, errors));
            Integer earlier = rowsByCode.putIfAbsent(participant.code(), row.number());
            if (earlier != null && !participant.code().isEmpty()) {
                fields.fault("code", "The code \"" + participant.code() + "\" is also in row " + earlier + ".");
            }
            errors.addAll(inRow(row.number(), fields.findings()));
            if (errors.size() == errorsBefore) {
                entries.add(new Entry(row.number(), participant));
            }
        }
        if (entries.isEmpty() && errors.isEmpty()) {
            errors.add(Finding.of("The file has a header but no participants."));
        }
        return new ParticipantFile(entries, byRow(errors), table.warnings());
    }

    /** Places findings about a participant's fields in the file. */
    static List<Finding> inRow(int row, List<Finding> findings) {
        return findings.stream()
                .map(finding -> new Finding(finding.message(), finding.code(), null, null, row, finding.path()))
                .toList();
    }

    static List<Finding> byRow(List<Finding> findings) {
        return findings.stream()
                .sorted(Comparator.comparingInt(finding -> Objects.requireNonNullElse(finding.row(), 0)))
                .toList();
    }

    private static NewParticipant given(Table.Row row, Dates dates, List<Finding> errors) {
        return new NewParticipant(
                Objects.requireNonNullElse(row.get("code"), ""),
                row.get("site"),
                row.get("arm"),
                row.get("language"),
                row.get("timezone"),
                row.get("email"),
                row.get("phone"),
                dates.read(row, BORN, errors),
                dates.read(row, ENROLLED, errors));
    }

    private static Table.Row withoutMissing(Table.Row row) {
        Map<String, String> cells = new HashMap<>(row.cells());
        cells.entrySet()
                .removeIf(cell -> !NAMES.contains(cell.getKey())
                        && MISSING.matcher(cell.getValue()).matches());
        return new Table.Row(row.number(), cells);
    }
}
