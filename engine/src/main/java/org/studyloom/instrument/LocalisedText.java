package org.studyloom.instrument;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A designer's plain text, in at least one of the participant app's languages. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record LocalisedText(
        @Nullable String en, @Nullable String fr, @Nullable String es) {
    static LocalisedText of(String text) {
        return new LocalisedText(text, null, null);
    }

    /** The text in that language, else in English, else in whichever it was written. */
    public String in(String language) {
        String wanted = language.equals("fr") ? fr : language.equals("es") ? es : en;
        return Stream.of(wanted, en, fr, es)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
    }
}
