package org.studyloom.search;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Prepares text the same way for indexing and searching. The embedded node has no analysis module to do it. */
final class Words {
    private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036f]");
    private static final Pattern JOINERS = Pattern.compile("[._:'\\u2019]");

    private Words() {}

    /** Drops case and accents, and parts names such as {@code window.opened} into their words. */
    static String fold(String text) {
        String plain = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("");
        return JOINERS.matcher(plain).replaceAll(" ").toLowerCase(Locale.ROOT);
    }
}
