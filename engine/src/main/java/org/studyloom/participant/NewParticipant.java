package org.studyloom.participant;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Someone to enrol, with the keys of a participant file.
 *
 * @param site the site's code or name; it may be left out where there is only one
 * @param language the study's first language if left out
 * @param timezone the site's zone if left out
 * @param enrollmentDate stands for the first instant of that day in the participant's zone; left out, it is now
 */
public record NewParticipant(
        String code,
        @Nullable String site,
        @Nullable String arm,
        @Nullable String language,
        @Nullable String timezone,
        @Nullable String email,
        @Nullable String phone,
        @Nullable LocalDate dateOfBirth,
        @Nullable LocalDate enrollmentDate) {

    @Override
    public String toString() {
        return "NewParticipant[" + code + "]";
    }
}
