package org.studyloom.redcap;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.studyloom.participant.NewParticipant;
import org.studyloom.platform.Refusal;
import org.studyloom.redcap.mapping.Dictionary;
import org.studyloom.redcap.mapping.Field;
import org.studyloom.redcap.mapping.MappedRecord;
import org.studyloom.study.Site;
import org.studyloom.study.Study;

/** Reads a site's records from its project, and turns one into the columns of a participant list. */
final class Pull {
    private static final int MAX_RECORDS = 20_000;
    private static final int BATCH = 100;

    private final RedcapApi api;
    private final Study study;
    private final ConnectionSettings settings;
    private final Project project;
    private final Dictionary dictionary;

    /**
     * @param columns those of {@link ConnectionSettings#PULLED} that have a value, in our spelling where it is known
     * @param withheld the fields to read that the token may not export, which is not the same as their being empty
     */
    record Pulled(String code, Map<String, String> columns, List<String> withheld, List<JsonNode> rows) {
        /** Refuses a date that cannot be read, since REDCap keeps values from before a validation was added. */
        NewParticipant at(Site site) {
            return new NewParticipant(
                    code,
                    site.code(),
                    columns.get("arm"),
                    columns.get("language"),
                    null,
                    columns.get("email"),
                    columns.get("phone"),
                    date("date_of_birth"),
                    date("enrollment_date"));
        }

        private @Nullable LocalDate date(String column) {
            String text = columns.get(column);
            try {
                return text == null ? null : LocalDate.parse(text);
            } catch (DateTimeException unreadable) {
                throw Refusal.invalid(column, "The enrolment date in REDCap is not a date such as 2027-03-14.");
            }
        }
    }

    Pull(RedcapApi api, Study study, ConnectionSettings settings) {
        this.api = api;
        this.study = study;
        this.settings = settings;
        project = api.project();
        dictionary = project.dictionary();
        settings.check(study, dictionary);
    }

    Dictionary dictionary() {
        return dictionary;
    }

    /** The ids of the site's records: those in its data access group, if it has one. */
    List<String> ids() {
        String group = settings.dataAccessGroup();
        List<String> ids = api.export(dictionary, List.of(), List.of()).stream()
                .filter(row -> group == null
                        || row.path(MappedRecord.GROUP).asText(group).equals(group))
                .map(row -> row.path(dictionary.idField()).asText())
                .distinct()
                .toList();
        if (ids.size() > MAX_RECORDS) {
            throw Refusal.tooLarge("The project has more than " + MAX_RECORDS + " records for this site.");
        }
        return ids;
    }

    /** In batches, since a large export can exhaust REDCap's memory. */
    void forEach(List<String> ids, Set<String> moreFields, Consumer<Pulled> reader) {
        List<String> fields = Stream.concat(settings.pull().values().stream(), moreFields.stream())
                .toList();
        for (int from = 0; from < ids.size(); from += BATCH) {
            List<String> batch = ids.subList(from, Math.min(ids.size(), from + BATCH));
            Existing rows = new Existing(dictionary, api.export(dictionary, batch, fields));
            batch.forEach(id -> reader.accept(pulled(id, rows.of(id))));
        }
    }

    private Pulled pulled(String id, List<JsonNode> rows) {
        Map<String, String> columns = new LinkedHashMap<>();
        settings.pull()
                .forEach((column, name) -> rows.stream()
                        .map(row -> row.path(name).asText("").strip())
                        .filter(value -> !value.isEmpty())
                        .findFirst()
                        .ifPresent(value -> columns.put(
                                column,
                                ours(column, value, dictionary.field(name).orElseThrow()))));
        if (!settings.pull().containsKey("arm")) {
            List<String> arms = project.events().stream()
                    .filter(event -> rows.stream()
                            .anyMatch(
                                    row -> row.path(MappedRecord.EVENT).asText().equals(event.name())))
                    .flatMap(event -> Stream.ofNullable(settings.arms().get(event.arm())))
                    .distinct()
                    .toList();
            if (!arms.isEmpty()) {
                // A record in two arms gives a name that no study has, so it is reported and not guessed at.
                columns.put("arm", String.join(" and ", arms));
            }
        }
        List<String> withheld = settings.pull().values().stream()
                .filter(name -> rows.stream().noneMatch(row -> row.has(name)))
                .toList();
        return new Pulled(id, columns, withheld, rows);
    }

    private String ours(String column, String value, Field field) {
        String label = field.choices().getOrDefault(value, value);
        return switch (column) {
            case "arm" -> settings.arms().getOrDefault(value, match(study.arms(), arm -> arm, value, label));
            case "language" ->
                match(
                        study.languages(),
                        tag -> Locale.forLanguageTag(tag).getDisplayName(Locale.ENGLISH),
                        value,
                        label);
            case "phone" -> phone(value);
            case "email" -> value;
            default -> value.replaceFirst("^(\\d{4}-\\d\\d-\\d\\d) .*", "$1");
        };
    }

    private static String match(List<String> choices, Function<String, String> name, String value, String label) {
        return choices.stream()
                .filter(choice ->
                        choice.equalsIgnoreCase(label) || name.apply(choice).equalsIgnoreCase(label))
                .findFirst()
                .or(() -> choices.stream().filter(value::equalsIgnoreCase).findFirst())
                .orElse(label);
    }

    private String phone(String value) {
        PhoneNumberUtil phones = PhoneNumberUtil.getInstance();
        try {
            return phones.format(phones.parse(value, settings.phoneCountry()), PhoneNumberUtil.PhoneNumberFormat.E164);
        } catch (NumberParseException leftToEnrolment) {
            return value;
        }
    }
}
