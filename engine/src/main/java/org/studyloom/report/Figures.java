package org.studyloom.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Numbers and dates as the report prints them: rounded as in the staff app, whatever the server's locale. */
final class Figures {
    private Figures() {}

    static String score(double value, String unit) {
        return switch (unit) {
            case "proportion" -> number(value * 100, 1) + "%";
            case "ms" -> number(value, 0) + " ms";
            case "s" -> number(value, 1) + " s";
            default -> number(value, 2);
        };
    }

    static String number(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Nobody is at the 0th or the 100th. */
    static String percentile(double value) {
        return value < 1 ? "< 1" : value > 99 ? "> 99" : number(value, 0);
    }

    static String date(LocalDate date) {
        return DateTimeFormatter.ofPattern("d MMM yyyy", Locale.ENGLISH).format(date);
    }

    static String time(Instant at, ZoneId zone) {
        return DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm z", Locale.ENGLISH)
                .format(at.atZone(zone));
    }
}
