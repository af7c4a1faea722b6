package org.studyloom.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;

/**
 * Reads the dates of one file. Where the year comes last, the order of day and month is the one that the user chose,
 * or else the one that dates written alike prove with a day above 12. Failing both, the date is refused as ambiguous.
 */
public final class Dates {
    /** The code of a finding that a choice of {@link DateOrder} would settle. */
    public static final String AMBIGUOUS = "ambiguous_date";

    /** A time that cannot change the day: a local one, or midnight. */
    private static final Pattern TIME = Pattern.compile(
            "(?i)(T|,? )(00:00(:00(\\.0+)?)? ?(Z|UTC|[+-]\\d\\d:?\\d\\d)|\\d{1,2}:\\d\\d(:\\d\\d(\\.\\d+)?)?( ?[ap]m)?)$");

    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})");
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})[-/.] ?(\\d{1,2})[-/.] ?(\\d{4})");
    private static final Pattern DAY_THEN_NAME =
            Pattern.compile("(?<day>\\d{1,2})(st|nd|rd|th)?[-./ ]*(?<month>\\p{L}+)[-.,/ ]*(?<year>\\d{4})");
    private static final Pattern NAME_THEN_DAY =
            Pattern.compile("(?<month>\\p{L}+)[-./ ]*(?<day>\\d{1,2})(st|nd|rd|th)?[-,/ ]+(?<year>\\d{4})");
    /** Excel's count of days. With fewer digits, it could be a year. */
    private static final Pattern SERIAL = Pattern.compile("(\\d{5})([.,]\\d+)?");

    private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
    private static final Map<String, Integer> MONTHS = monthNames();

    /** By separator, since 20.12.2026 says nothing about 03/04/2027. */
    private final Map<String, DateOrder> orders = new HashMap<>();

    /**
     * @param texts all the file's dates
     * @param chosen settles the dates that the file leaves open; if it leaves none, all must have this order
     */
    public Dates(Collection<String> texts, @Nullable DateOrder chosen) {
        Map<String, List<Matcher>> alike = texts.stream()
                .map(text -> YEAR_LAST.matcher(withoutTime(text)))
                .filter(Matcher::matches)
                .collect(Collectors.groupingBy(Dates::separator));
        alike.forEach((separator, dates) -> proven(dates).ifPresent(order -> orders.put(separator, order)));
        if (chosen != null) {
            List<String> open = alike.values().stream()
                    .flatMap(List::stream)
                    .filter(this::isOpen)
                    .map(Dates::separator)
                    .toList();
            for (String separator : open.isEmpty() ? alike.keySet() : open) {
                orders.put(separator, chosen);
            }
        }
    }

    private static Optional<DateOrder> proven(List<Matcher> dates) {
        List<DateOrder> proven = dates.stream()
                .filter(date -> (number(date, 1) > 12) != (number(date, 2) > 12))
                .map(date -> number(date, 1) > 12 ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST)
                .distinct()
                .toList();
        return proven.size() == 1 ? Optional.of(proven.get(0)) : Optional.empty();
    }

    private boolean isOpen(Matcher yearLast) {
        return !orders.containsKey(separator(yearLast)) && isAmbiguous(number(yearLast, 1), number(yearLast, 2));
    }

    /** The date in a cell, or null if it is empty or has added a finding to {@code errors}. */
    public @Nullable LocalDate read(Table.Row row, String column, List<Finding> errors) {
        String text = row.get(column);
        if (text == null) {
            return null;
        }
        Matcher yearLast = YEAR_LAST.matcher(withoutTime(text));
        if (yearLast.matches() && isOpen(yearLast)) {
            String message = "\"" + text + "\" could have the day or the month first. Choose the order of the dates, "
                    + "or write them as year-month-day.";
            errors.add(Finding.atCell(row.number(), column, message).withCode(AMBIGUOUS));
            return null;
        }
        try {
            return parse(withoutTime(text));
        } catch (DateTimeException notADate) {
            String message = "\"" + text + "\" is not a date that can be read. Write it as year-month-day, with all "
                    + "four digits of the year, such as 2027-03-14.";
            errors.add(Finding.atCell(row.number(), column, message));
            return null;
        }
    }

    private LocalDate parse(String text) {
        for (Pattern pattern : List.of(YEAR_FIRST, COMPACT)) {
            Matcher date = pattern.matcher(text);
            if (date.matches()) {
                return LocalDate.of(number(date, 1), number(date, 2), number(date, 3));
            }
        }
        Matcher yearLast = YEAR_LAST.matcher(text);
        if (yearLast.matches()) {
            DateOrder order = orders.get(separator(yearLast));
            boolean dayFirst = order == null ? number(yearLast, 1) > 12 : order == DateOrder.DAY_FIRST;
            return LocalDate.of(
                    number(yearLast, 3), number(yearLast, dayFirst ? 2 : 1), number(yearLast, dayFirst ? 1 : 2));
        }
        for (Pattern pattern : List.of(DAY_THEN_NAME, NAME_THEN_DAY)) {
            Matcher date = pattern.matcher(text.toLowerCase(Locale.ROOT).replace(" de ", " "));
            if (date.matches()) {
                return LocalDate.of(
                        Integer.parseInt(date.group("year")),
                        MONTHS.getOrDefault(date.group("month"), 0),
                        Integer.parseInt(date.group("day")));
            }
        }
        Matcher serial = SERIAL.matcher(text);
        if (serial.matches()) {
            return SERIAL_ZERO.plusDays(number(serial, 1));
        }
        throw new DateTimeException("No known form");
    }

    private static boolean isAmbiguous(int first, int second) {
        return first != second && Math.min(first, second) >= 1 && Math.max(first, second) <= 12;
    }

    private static String separator(Matcher yearLast) {
        return yearLast.group().substring(yearLast.end(1), yearLast.end(1) + 1);
    }

    private static String withoutTime(String text) {
        return TIME.matcher(text).replaceFirst("");
    }

    private static int number(Matcher date, int group) {
        return Integer.parseInt(date.group(group));
    }

    private static Map<String, Integer> monthNames() {
        Map<String, Integer> names = new HashMap<>();
        for (String language : List.of("en", "fr", "es", "de")) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                    String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                    names.put(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
                }
            }
        }
        return Map.copyOf(names);
    }
}
