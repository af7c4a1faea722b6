package org.studyloom.study;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads a language given as a tag ({@code fr}, {@code fr_CA}) or by its English or own name. */
public final class Languages {
    private static final Pattern TAG = Pattern.compile("([a-z]{2,3})(-[a-z0-9]{2,8}){0,2}");
    private static final Map<String, String> BY_NAME = new HashMap<>();

    static {
        for (String code : Locale.getISOLanguages()) {
            Locale locale = Locale.forLanguageTag(code);
            BY_NAME.put(locale.getDisplayLanguage(Locale.ENGLISH).toLowerCase(Locale.ROOT), locale.toLanguageTag());
        }
        for (String code : List.of("fr", "es", "de", "it", "pt", "nl")) {
            Locale locale = Locale.forLanguageTag(code);
            BY_NAME.put(locale.getDisplayLanguage(locale).toLowerCase(Locale.ROOT), code);
        }
    }

    private Languages() {}

    public static Optional<String> find(String text) {
        String given = text.strip().replace('_', '-').toLowerCase(Locale.ROOT);
        if (BY_NAME.containsKey(given)) {
            return Optional.of(BY_NAME.get(given));
        }
        Locale locale = Locale.forLanguageTag(given);
        boolean named = !locale.getDisplayLanguage(Locale.ENGLISH).equals(locale.getLanguage());
        return TAG.matcher(given).matches() && named ? Optional.of(locale.toLanguageTag()) : Optional.empty();
    }

    public static String unknown(String text) {
        return "\"" + text + "\" is not a known language. Use a code such as en, fr or es.";
    }
}
