package org.studyloom.survey;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What an element needs to take an answer. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Question(
        String trialId,
        String itemOid,
        ValueType valueType,
        @Nullable String inputType,
        Map<String, String> placeholder,
        Map<String, String> lowLabel,
        Map<String, String> highLabel,
        @Nullable JsonNode defaultValue,
        List<Choice> choices,
        List<Check> checks) {

    public Question {
        placeholder = Objects.requireNonNullElse(placeholder, Map.of());
        lowLabel = Objects.requireNonNullElse(lowLabel, Map.of());
        highLabel = Objects.requireNonNullElse(highLabel, Map.of());
        choices = Objects.requireNonNullElse(choices, List.of());
        checks = Objects.requireNonNullElse(checks, List.of());
    }

    /** A code is the same whether it is sent as 1 or as "1". */
    Optional<Choice> choice(JsonNode value) {
        return value.isValueNode()
                ? choices.stream()
                        .filter(choice -> Answers.text(choice.value()).equals(Answers.text(value)))
                        .findFirst()
                : Optional.empty();
    }

    /** Whether a value has the question's type and is in its code list. */
    public boolean fits(JsonNode value) {
        return AnswerChecks.hasType(valueType, value) && (choices.isEmpty() || AnswerChecks.inCodeList(this, value));
    }

    /** An answer in the words that the participant saw. */
    public String describe(JsonNode value) {
        if (value.isArray() && valueType == ValueType.CODESET) {
            return value.valueStream().map(this::describe).collect(Collectors.joining("; "));
        }
        return choice(value).map(Choice::label).orElseGet(() -> Answers.text(value));
    }
}
