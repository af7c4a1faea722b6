package org.studyloom.redcap.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a value as a field's validation demands, or says why it cannot be. */
final class Cells {
    private static final Pattern NUMBER = Pattern.compile("number(?:_(\\d)dp)?(_comma_decimal)?");
    private static final int MAX_CODES_LISTED = 12;

    /** Validations with one accepted form. Any other, such as a site's own, is left to REDCap. */
    private static final Map<String, Pattern> SHAPES = Map.of(
            "email", Pattern.compile("[^@\\s]+@[^@\\s]+\\.[^@\\s.]+"),
            "alpha_only", Pattern.compile("[A-Za-z]+"),
            "time_mm_ss", Pattern.compile("[0-5]\\d:[0-5]\\d"),
            "zipcode", Pattern.compile("\\d{5}(-\\d{4})?"),
            "postalcode_australia", Pattern.compile("\\d{4}"),
            "postalcode_germany", Pattern.compile("\\d{5}"),
            "postalcode_french", Pattern.compile("\\d{5}"),
            "postalcode_canada", Pattern.compile("[A-Za-z]\\d[A-Za-z]\\s*\\d[A-Za-z]\\d"),
            "ssn", Pattern.compile("\\d{3}-\\d\\d-\\d{4}"),
            "mrn_10d", Pattern.compile("\\d{10}"));

    private Cells() {}

    /** Column to text. A checkbox gives all its columns, so that a box which is no longer ticked is cleared. */
    static Map<String, String> of(Field field, JsonNode value, ZoneId zone) {
        if (!field.checkbox()) {
            return Map.of(field.name(), text(field, value, zone));
        }
        Map<String, String> boxes = new LinkedHashMap<>();
        field.columns().forEach(column -> boxes.put(column, "0"));
        (value.isArray() ? value.valueStream() : Stream.of(value))
                .forEach(one -> boxes.put(field.column(code(field, one)), "1"));
        return boxes;
    }

    /** REDCap stores a number outside a text field's range, so that is only worth a warning. */
    static boolean outOfRange(Field field, String cell) {
        Optional<BigDecimal> number = field.numeric() ? parse(cell) : Optional.empty();
        boolean slider = field.type().equals("slider");
        Optional<BigDecimal> min = parse(field.min().isEmpty() && slider ? "0" : field.min());
        Optional<BigDecimal> max = parse(field.max().isEmpty() && slider ? "100" : field.max());
        return number.isPresent()
                && (min.filter(low -> number.get().compareTo(low) < 0).isPresent()
                        || max.filter(high -> number.get().compareTo(high) > 0).isPresent());
    }

    static Optional<BigDecimal> parse(String cell) {
        try {
            return Optional.of(Scalars.number(TextNode.valueOf(cell.replace(',', '.'))));
        } catch (Misfit notANumber) {
            return Optional.empty();
        }
    }

    private static String text(Field field, JsonNode value, ZoneId zone) {
        String validation = field.validation();
        if (!field.choices().isEmpty()) {
            return code(field, value);
        }
        if (field.type().equals("slider") || validation.equals("integer")) {
            return whole(field, value);
        }
        Matcher number = NUMBER.matcher(validation);
        if (number.matches()) {
            BigDecimal exact = Scalars.number(value);
            String places = number.group(1);
            String text = (places == null ? exact : exact.setScale(Integer.parseInt(places), RoundingMode.HALF_UP))
                    .toPlainString();
            return number.group(2) == null ? text : text.replace('.', ',');
        }
        if (validation.startsWith("date_")) {
            return Scalars.date(value, zone).toString();
        }
        if (validation.startsWith("datetime_")) {
            return format(validation.contains("seconds") ? "uuuu-MM-dd HH:mm:ss" : "uuuu-MM-dd HH:mm")
                    .format(Scalars.dateTime(value, zone));
        }
        if (validation.equals("time") || validation.equals("time_hh_mm_ss")) {
            return format(validation.equals("time") ? "HH:mm" : "HH:mm:ss").format(Scalars.time(value, zone));
        }
        String text = Scalars.text(value);
        Pattern shape = SHAPES.get(validation);
        if (shape != null && !shape.matcher(text).matches()) {
            throw new Misfit(value, "does not pass the field's validation, " + validation);
        }
        return text;
    }

    private static String whole(Field field, JsonNode value) {
        BigDecimal number = Scalars.number(value).stripTrailingZeros();
        if (number.scale() > 0) {
            throw new Misfit(value, "is not a whole number; round it to 0 decimals, or use a field for decimals");
        }
        if (field.type().equals("slider") && outOfRange(field, number.toPlainString())) {
            throw new Misfit(value, "is beyond the ends of the slider");
        }
        return number.toPlainString();
    }

    private static String code(Field field, JsonNode value) {
        Set<String> codes = field.choices().keySet();
        String given = Scalars.key(value);
        String code = value.isBoolean() && !codes.contains(given) ? (value.asBoolean() ? "1" : "0") : given;
        if (!codes.contains(code)) {
            String listed = codes.stream().limit(MAX_CODES_LISTED).collect(Collectors.joining(", "));
            throw new Misfit(
                    value,
                    "is not one of the field's codes (" + listed + (codes.size() > MAX_CODES_LISTED ? ", …)" : ")"));
        }
        return code;
    }

    private static DateTimeFormatter format(String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ROOT);
    }
}
