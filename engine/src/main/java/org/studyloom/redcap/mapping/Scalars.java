package org.studyloom.redcap.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads single JSON values as text, numbers and times. Numbers are decimal throughout, so 2.675 rounds to 2.68. */
final class Scalars {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})");
    private static final Pattern ZONED = Pattern.compile(".+T.+(Z|[-+]\\d\\d:\\d\\d)");

    private Scalars() {}

    static String text(JsonNode value) {
        if (value.isContainerNode()) {
            throw new Misfit(
                    value, value.isArray() ? "is a list, which only a checkbox field takes" : "is not a single value");
        }
        return value.isNumber() ? number(value).toPlainString() : value.asText();
    }

    /** A number that was rounded keeps its places. Any other has no trailing zeros. */
    static BigDecimal number(JsonNode value) {
        if (value.isBigDecimal()) {
            return value.decimalValue();
        }
        if (value.isNumber() && Double.isFinite(value.doubleValue())) {
            return value.decimalValue().stripTrailingZeros();
        }
        if (value.isTextual() && NUMBER.matcher(value.asText().strip()).matches()) {
            return new BigDecimal(value.asText().strip());
        }
        throw new Misfit(value, "is not a number");
    }

    /** A number as a code or a key: 1.0 is 1. */
    static String key(JsonNode value) {
        return value.isNumber() ? number(value).stripTrailingZeros().toPlainString() : text(value);
    }

    static LocalDate date(JsonNode value, ZoneId zone) {
        try {
            String text = text(value).strip();
            return text.length() == 10
                    ? LocalDate.parse(text)
                    : local(text, zone).toLocalDate();
        } catch (DateTimeException notADate) {
            throw new Misfit(value, "is not a date such as 2027-03-14");
        }
    }

    static LocalDateTime dateTime(JsonNode value, ZoneId zone) {
        try {
            return local(text(value).strip(), zone);
        } catch (DateTimeException notATime) {
            throw new Misfit(value, "is not a date with a time, such as 2027-03-14T09:00:00Z");
        }
    }

    static LocalTime time(JsonNode value, ZoneId zone) {
        try {
            String text = text(value).strip();
            return text.indexOf(':') == 2
                    ? LocalTime.parse(text)
                    : local(text, zone).toLocalTime();
        } catch (DateTimeException notATime) {
            throw new Misfit(value, "is not a time such as 09:30");
        }
    }

    /** An instant is moved to the participant's zone. A time without an offset is taken to be theirs already. */
    private static LocalDateTime local(String given, ZoneId zone) {
        String text = given.replace(' ', 'T')
                .toUpperCase(Locale.ROOT)
                .replaceFirst("(:\\d\\d(?:\\.\\d+)?[-+]\\d\\d)(\\d\\d)$", "$1:$2");
        return ZONED.matcher(text).matches()
                ? OffsetDateTime.parse(text).atZoneSameInstant(zone).toLocalDateTime()
                : LocalDateTime.parse(text);
    }
}
