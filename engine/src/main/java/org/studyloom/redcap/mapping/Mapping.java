package org.studyloom.redcap.mapping;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which values of a session go into which fields of a project. {@link MappingCheck} says whether it makes sense.
 *
 * @param battery the code of the battery whose sessions are sent
 * @param visits the codes of the visits that it is for; empty for all
 * @param sites likewise
 * @param redcapEventName for a session that none of {@code events} fits
 * @param formStatus sent as the status of {@code redcapFormName}; null leaves it alone
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Mapping(
        @Nullable String mappingName,
        @Nullable String description,
        @Nullable Boolean isActive,
        @Nullable String battery,
        List<String> visits,
        List<String> sites,
        @Nullable PushAfter pushAfter,
        @Nullable String redcapFormName,
        @Nullable String redcapEventName,
        List<EventRule> events,
        @Nullable Repeat repeat,
        @Nullable FormStatus formStatus,
        List<FieldMapping> fieldMappings) {

    public enum PushAfter {
        SCORING,
        SIGNATURE
    }

    /** What REDCap repeats, so that each session gets an instance of its own. */
    public enum Repeat {
        INSTRUMENT,
        EVENT
    }

    enum FormStatus {
        INCOMPLETE("0"),
        UNVERIFIED("1"),
        COMPLETE("2");

        private final String code;

        FormStatus(String code) {
            this.code = code;
        }
    }

    /** A visit or an arm that is left out stands for any. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record EventRule(
            @Nullable String visit, @Nullable String arm, String redcapEventName) {}

    /** The source's type and the transform are kept as written, so that a wrong one is reported with the rest. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record FieldMapping(
            String sourceType,
            String sourcePath,
            String redcapField,
            @Nullable String transform,
            @Nullable TransformParams transformParams,
            @Nullable Boolean required,
            @Nullable JsonNode defaultValue) {

        public FieldMapping {
            sourceType = Objects.requireNonNullElse(sourceType, "").strip().toLowerCase(Locale.ROOT);
            sourcePath = Objects.requireNonNullElse(sourcePath, "").strip();
            redcapField = Objects.requireNonNullElse(redcapField, "").strip();
            defaultValue = defaultValue == null || defaultValue.isNull() ? null : defaultValue;
        }
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record TransformParams(
            @Nullable Integer decimals, @Nullable Map<String, String> table) {}

    public Mapping {
        visits = present(visits);
        sites = present(sites);
        events = present(events);
        fieldMappings = present(fieldMappings);
        redcapFormName = blankAsNull(redcapFormName);
        redcapEventName = blankAsNull(redcapEventName);
    }

    public boolean sendsAfterSignature() {
        return pushAfter == PushAfter.SIGNATURE;
    }

    public boolean covers(String siteCode) {
        return sites.isEmpty() || sites.contains(siteCode);
    }

    /** The first rule that fits decides. */
    public Optional<String> eventFor(@Nullable String visit, @Nullable String arm) {
        return events.stream()
                .filter(rule -> rule.visit() == null || rule.visit().equals(visit))
                .filter(rule -> rule.arm() == null || rule.arm().equals(arm))
                .flatMap(rule -> Stream.ofNullable(rule.redcapEventName()))
                .findFirst()
                .or(() -> Optional.ofNullable(redcapEventName));
    }

    /** The form that repeats, or the empty text if the whole event does, or nothing. */
    public String instrument() {
        return repeat == Repeat.INSTRUMENT ? Objects.toString(redcapFormName, "") : "";
    }

    /** The columns that it fills, other than the form's status. */
    public Set<String> columns(Dictionary dictionary) {
        return fieldMappings.stream()
                .flatMap(entry -> dictionary.field(entry.redcapField()).stream())
                .flatMap(field -> field.columns().stream())
                .collect(Collectors.toSet());
    }

    /** The column and the code of the form's status, if it is sent. */
    public Optional<Map.Entry<String, String>> status() {
        return formStatus == null || redcapFormName == null
                ? Optional.empty()
                : Optional.of(Map.entry(redcapFormName + "_complete", formStatus.code));
    }

    private static <T> List<T> present(@Nullable List<T> list) {
        return list == null ? List.of() : list.stream().filter(Objects::nonNull).toList();
    }

    private static @Nullable String blankAsNull(@Nullable String text) {
        return text == null || text.isBlank() ? null : text.strip();
    }
}
