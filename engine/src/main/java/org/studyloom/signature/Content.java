package org.studyloom.signature;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Words;

/**
 * A record as its signer reads it. The screen and the PDF print these very words, and the signature is of their hash.
 * So they may depend on nothing but the record: a new wording would supersede every signature.
 */
record Content(RecordType recordType, UUID recordId, String title, List<Passage> passages) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** @param minor it belongs to the last passage before it that is not */
    record Passage(String heading, boolean minor, List<Line> lines) {
        /** @param facts labels and their values in turn; a label whose value is null is left out */
        static Passage of(String heading, boolean minor, @Nullable String... facts) {
            List<Line> lines = new ArrayList<>();
            for (int at = 0; at < facts.length; at += 2) {
                String label = facts[at];
                String value = facts[at + 1];
                if (label != null && value != null) {
                    lines.add(new Line(label, value));
                }
            }
            return new Passage(heading, minor, lines);
        }
    }

    record Line(String label, String value) {}

    static String time(Instant instant) {
        return TIME.format(instant);
    }

    static String words(Enum<?> constant) {
        return words(Words.of(constant));
    }

    static String words(String code) {
        return StringUtils.capitalize(code.replace('_', ' ').replace(':', ' '));
    }

    String canonical() {
        return Json.canonical(this);
    }

    String sha256() {
        return Hashes.sha256(canonical());
    }
}
