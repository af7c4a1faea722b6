package org.studyloom.redcap;

import com.google.i18n.phonenumbers.PhoneNumberUtil;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Refusal;
import org.studyloom.redcap.mapping.Dictionary;
import org.studyloom.study.Study;

/**
 * How a site uses its project.
 *
 * @param dataAccessGroup the unique name of the site's group, if the project has groups
 * @param createsRecords whether a push may create a record; if not, a mistyped code cannot enrol a phantom
 * @param pull a column of a participant list, such as {@code enrollment_date}, to the REDCap field that holds it
 * @param arms a code of the arm's field, or without such a field the number of a REDCap arm, to the study's arm
 * @param phoneCountry of phone numbers that have no country code, such as {@code CA}
 */
public record ConnectionSettings(
        @Nullable String dataAccessGroup,
        boolean createsRecords,
        Map<String, String> pull,
        Map<String, String> arms,
        @Nullable String phoneCountry) {

    static final List<String> PULLED = List.of("enrollment_date", "arm", "language", "date_of_birth", "email", "phone");
    static final ConnectionSettings DEFAULT = new ConnectionSettings(null, false, Map.of(), Map.of(), null);

    public ConnectionSettings {
        dataAccessGroup = dataAccessGroup == null || dataAccessGroup.isBlank() ? null : dataAccessGroup.strip();
        phoneCountry = phoneCountry == null || phoneCountry.isBlank() ? null : phoneCountry.toUpperCase(Locale.ROOT);
        pull = filled(pull);
        arms = filled(arms);
    }

    void check(Study study, Dictionary dictionary) {
        pull.forEach((column, name) -> {
            if (!PULLED.contains(column)) {
                throw Refusal.invalid(
                        "pull", "\"" + column + "\" cannot be pulled. Use " + String.join(", ", PULLED) + ".");
            }
            if (dictionary.owner(name).filter(field -> !field.checkbox()).isEmpty()) {
                throw Refusal.invalid("pull", "The project has no field named " + name + " that holds one value.");
            }
        });
        arms.values().stream()
                .filter(arm -> !study.arms().contains(arm))
                .findFirst()
                .ifPresent(arm -> {
                    throw Refusal.invalid("arms", "This study has no arm \"" + arm + "\".");
                });
        if (phoneCountry != null
                && !PhoneNumberUtil.getInstance().getSupportedRegions().contains(phoneCountry)) {
            throw Refusal.invalid("phone_country", "Give a country as two letters, such as CA.");
        }
        if (dataAccessGroup != null && !dataAccessGroup.matches("[a-z0-9_]{1,100}")) {
            throw Refusal.invalid("data_access_group", "Give the group's unique name, such as toronto.");
        }
    }

    private static Map<String, String> filled(@Nullable Map<String, String> given) {
        Map<String, String> filled = new TreeMap<>();
        if (given != null) {
            given.forEach((key, value) -> {
                if (value != null && !value.isBlank()) {
                    filled.put(key.replace("\0", ""), value.strip());
                }
            });
        }
        return filled;
    }
}
