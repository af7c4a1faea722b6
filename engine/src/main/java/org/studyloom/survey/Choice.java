package org.studyloom.survey;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a code list.
 *
 * @param text empty where the app has its own word, or shows the value
 * @param exclusive choosing it clears the others
 * @param score what it adds to a scale; null counts as a missing answer
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Choice(
        JsonNode value,
        Map<String, String> text,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean exclusive,
        @Nullable Double score) {

    public String label() {
        if (text.isEmpty() && value.isBoolean()) {
            return value.asBoolean() ? "Yes" : "No";
        }
        return text.isEmpty() ? Answers.text(value) : Wordings.plain(text);
    }
}
