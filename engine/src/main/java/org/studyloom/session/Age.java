package org.studyloom.session;

import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * A participant's age, in a form from which an offline device can tell it without date arithmetic.
 *
 * @param nextBirthday the first instant at which they are a year older
 */
record Age(int years, Instant nextBirthday) {
    static @Nullable Age of(@Nullable LocalDate born, Instant at, ZoneId zone) {
        if (born == null) {
            return null;
        }
        int years = Period.between(born, LocalDate.ofInstant(at, zone)).getYears();
        LocalDate birthday = born.plusYears(years + 1L);
        // Someone born on 29 February is a year older on 1 March.
        LocalDate older = birthday.getDayOfMonth() == born.getDayOfMonth() ? birthday : birthday.plusDays(1);
        return new Age(years, older.atStartOfDay(zone).toInstant());
    }
}
