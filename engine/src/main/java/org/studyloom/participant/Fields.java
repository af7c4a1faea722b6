package org.studyloom.participant;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.study.Languages;
import org.studyloom.study.Zones;

/**
 * Tidies the fields of one participant as far as is possible without a study, and collects what is wrong with them.
 * Forms, imports and the command line all pass through here.
 */
final class Fields {
    /** The code of a finding that a choice of country would settle. */
    static final String NO_COUNTRY_CODE = "phone_without_country_code";

    private static final int MAX_CODE_LENGTH = 40;
    private static final int MAX_TEXT_LENGTH = 254;
    private static final int FIRST_YEAR = 1900;
    private static final int LAST_YEAR = 2100;
    private static final String ATOM = "[^\\s@.,;:<>()\\[\\]\\\\\"]+";
    private static final Pattern EMAIL = Pattern.compile(ATOM + "(\\." + ATOM + ")*@" + ATOM + "(\\." + ATOM + ")+");

    private final List<Finding> findings = new ArrayList<>();
    private final @Nullable String phoneRegion;

    /** @param phoneRegion the country of phone numbers that have no country code, such as {@code CA} */
    Fields(@Nullable String phoneRegion) {
        this.phoneRegion = phoneRegion;
    }

    NewParticipant tidy(NewParticipant given) {
        LocalDate born = date("date_of_birth", given.dateOfBirth());
        LocalDate enrolled = date("enrollment_date", given.enrollmentDate());
        if (born != null && enrolled != null && enrolled.isBefore(born)) {
            fault("enrollment_date", "The enrolment date is before the date of birth.");
        }
        return new NewParticipant(
                code(given.code()),
                text("site", given.site()),
                text("arm", given.arm()),
                known("language", given.language(), Languages::find, Languages::unknown),
                known("timezone", given.timezone(), text -> Zones.find(text).map(ZoneId::getId), Zones::unknown),
                email(given.email()),
                phone(given.phone()),
                born,
                enrolled);
    }

    Contact contact(Contact given, LocalDate today) {
        LocalDate born = date("date_of_birth", given.dateOfBirth());
        if (born != null && born.isAfter(today)) {
            fault("date_of_birth", "The date of birth is in the future.");
        }
        return new Contact(email(given.email()), phone(given.phone()), born);
    }

    void fault(String field, String message) {
        findings.add(Finding.atPath(field, message));
    }

    List<Finding> findings() {
        return findings;
    }

    void refuseIfFaulty() {
        if (!findings.isEmpty()) {
            throw Refusal.invalid(findings);
        }
    }

    private String code(@Nullable String given) {
        String code = Objects.requireNonNullElse(given, "").strip();
        if (code.isEmpty()) {
            fault("code", "Give the participant a code.");
        } else if (code.length() > MAX_CODE_LENGTH) {
            fault("code", "Keep the code to " + MAX_CODE_LENGTH + " characters.");
            return "";
        }
        return Objects.requireNonNullElse(text("code", code), "");
    }

    private @Nullable String text(String field, @Nullable String given) {
        if (given == null || given.isBlank()) {
            return null;
        }
        String text = Normalizer.normalize(given.strip(), Normalizer.Form.NFC);
        if (text.length() > MAX_TEXT_LENGTH || text.chars().anyMatch(Character::isISOControl)) {
            fault(field, "Keep the " + field + " to one line of at most " + MAX_TEXT_LENGTH + " characters.");
            return null;
        }
        if (text.indexOf('\uFFFD') >= 0) {
            fault(field, "A letter here could not be read. Type it again, and save any file as UTF-8.");
            return null;
        }
        return text;
    }

    private @Nullable String known(
            String field,
            @Nullable String given,
            Function<String, Optional<String>> find,
            Function<String, String> complaint) {
        String text = text(field, given);
        if (text == null) {
            return null;
        }
        Optional<String> found = find.apply(text);
        if (found.isEmpty()) {
            fault(field, complaint.apply(text));
        }
        return found.orElse(null);
    }

    private @Nullable String email(@Nullable String given) {
        return known(
                "email",
                given,
                text -> Optional.of(text).filter(EMAIL.asMatchPredicate()),
                text -> "Give one email address, in the form name@example.org.");
    }

    private @Nullable String phone(@Nullable String given) {
        String text = text("phone", given);
        if (text == null) {
            return null;
        }
        PhoneNumberUtil phones = PhoneNumberUtil.getInstance();
        try {
            PhoneNumber number = phones.parse(text.replaceFirst("^00", "+"), phoneRegion);
            if (phones.isPossibleNumberWithReason(number) == PhoneNumberUtil.ValidationResult.IS_POSSIBLE) {
                return phones.format(number, PhoneNumberUtil.PhoneNumberFormat.E164);
            }
            fault("phone", "The phone number has too few or too many digits.");
        } catch (NumberParseException unreadable) {
            if (unreadable.getErrorType() == NumberParseException.ErrorType.INVALID_COUNTRY_CODE) {
                findings.add(Finding.atPath("phone", "Start the phone number with its country code, such as +1 or +44.")
                        .withCode(NO_COUNTRY_CODE));
            } else {
                fault("phone", "This is not a phone number.");
            }
        }
        return null;
    }

    private @Nullable LocalDate date(String field, @Nullable LocalDate date) {
        if (date != null && (date.getYear() < FIRST_YEAR || date.getYear() > LAST_YEAR)) {
            fault(field, "Give a date between " + FIRST_YEAR + " and " + LAST_YEAR + ".");
            return null;
        }
        return date;
    }
}
