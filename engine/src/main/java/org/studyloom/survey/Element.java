package org.studyloom.survey;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A page, a panel, a matrix, a piece of HTML or a question. A matrix's rows and the text that goes with "other" are
 * questions of their own, so an answer is never nested. Texts are by language, with {@code default} as the fallback.
 *
 * @param question null unless it takes an answer
 * @param required on a group, asks for at least one answer inside it
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Element(
        String type,
        String name,
        Map<String, String> title,
        Map<String, String> description,
        Map<String, String> html,
        @Nullable Condition visibleIf,
        @Nullable Condition enableIf,
        @Nullable Condition required,
        @Nullable Question question,
        List<Element> elements) {

    public Element {
        name = Objects.requireNonNullElse(name, "");
        title = Objects.requireNonNullElse(title, Map.of());
        description = Objects.requireNonNullElse(description, Map.of());
        html = Objects.requireNonNullElse(html, Map.of());
        elements = Objects.requireNonNullElse(elements, List.of());
    }

    /** Itself if it is a question, and the questions inside it. */
    Stream<Element> questions() {
        return Stream.concat(
                question == null ? Stream.empty() : Stream.of(this),
                elements.stream().flatMap(Element::questions));
    }

    public Question asked() {
        return Objects.requireNonNull(question, name);
    }
}
