package org.studyloom.survey;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A designer's texts, which are maps from a language to plain text. */
public final class Wordings {
    static final String DEFAULT = "default";

    private Wordings() {}

    /** For staff: English, else the default, else any. */
    public static String plain(Map<String, String> wording) {
        return in(wording, "en");
    }

    public static String in(Map<String, String> wording, String language) {
        return Stream.of(language, DEFAULT, "en")
                .map(wording::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() ->
                        new TreeMap<>(wording).values().stream().findFirst().orElse(""));
    }

    static Map<String, String> of(String en, String fr, String es) {
        return new TreeMap<>(Map.of(DEFAULT, en, "fr", fr, "es", es));
    }
}
