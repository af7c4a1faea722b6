package org.studyloom.schedule.commands;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.studyloom.platform.Refusal;

/** Reads the times that people type. One without an offset is in the participant's zone, never the machine's. */
final class Instants {
    private Instants() {}

    static Instant parse(String path, String text, ZoneId zone) {
        String iso = text.strip().replaceFirst(" ", "T").replaceFirst("(T.*[+-]\\d\\d)(\\d\\d)$", "$1:$2");
        try {
            if (iso.matches("\\d{4}-\\d\\d-\\d\\d")) {
                return LocalDate.parse(iso).atStartOfDay(zone).toInstant();
            }
            if (iso.matches("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+")) {
                return LocalDateTime.parse(iso).atZone(zone).toInstant();
            }
            if (iso.matches("\\d{4}-.*")) {
                return ZonedDateTime.parse(iso).toInstant();
            }
        } catch (DateTimeException impossible) {
            throw refusal(path, text);
        }
        throw refusal(path, text);
    }

    private static Refusal refusal(String path, String text) {
        return Refusal.invalid(path, "\"" + text + "\" is not an instant. Write it as 2027-03-14T09:00:00Z.");
    }
}
