package org.studyloom.study;

import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Refusal;

/** Reads the time zones that people give. Offsets and abbreviations are refused: they do not follow clock changes. */
public final class Zones {
    private static final Map<String, String> BY_LOWER_CASE = ZoneId.getAvailableZoneIds().stream()
            .filter(id -> id.equals("UTC") || id.equals("GMT") || (id.contains("/") && !id.startsWith("SystemV/")))
            .collect(Collectors.toMap(id -> id.toLowerCase(Locale.ROOT), id -> id));

    private Zones() {}

    public static Optional<ZoneId> find(String text) {
        return Optional.ofNullable(
                        BY_LOWER_CASE.get(text.strip().replace(' ', '_').toLowerCase(Locale.ROOT)))
                .map(ZoneId::of);
    }

    /** The zone, or a refusal that names the field at {@code path}. */
    public static ZoneId parse(String path, @Nullable String text) {
        String given = Refusal.requiredText(path, text, 100);
        return find(given).orElseThrow(() -> Refusal.invalid(path, unknown(given)));
    }

    public static String unknown(String text) {
        return "\"" + text + "\" is not a known time zone. Use a name such as America/Toronto or Europe/Berlin.";
    }
}
