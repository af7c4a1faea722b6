package org.studyloom.instrument;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the screens of one custom task, and gathers the files that they use. */
final class ScreenReader {
    private static final String TEXT = "html-button-response";
    private static final String IMAGE = "image-button-response";
    private static final String AUDIO = "audio-button-response";
    private static final int MAX_CHOICES = 6;
    private static final int MINUTE_MS = 60_000;
    private static final Pattern KEY = Pattern.compile("[a-z0-9]|arrow(left|right|up|down)");

    private final Function<String, Optional<Asset>> files;
    private final Map<String, Optional<Asset>> used = new TreeMap<>();

    ScreenReader(Function<String, Optional<Asset>> files) {
        this.files = files;
    }

    List<Asset> assets() {
        return used.values().stream().flatMap(Optional::stream).distinct().toList();
    }

    CustomTask.Screen read(JsonFields screen, String id) {
        String type = screen.text("type", 64);
        if (!type.isEmpty() && !List.of(TEXT, IMAGE, AUDIO).contains(type)) {
            screen.fault(
                    "type",
                    "The plugin \"" + type + "\" is not allowed. Use " + TEXT + ", " + IMAGE + " or " + AUDIO
                            + "; each takes keys as well as touch.");
        }
        List<LocalisedText> choices = screen.localisedTexts("choices", MAX_CHOICES, 30);
        Integer trialDuration = screen.numberOrNull("trial_duration", 50, 10 * MINUTE_MS);
        if (choices.isEmpty() && (!screen.has("trial_duration") || screen.has("correct"))) {
            screen.fault("choices", "A screen without choices needs a trial_duration, and can have no correct choice.");
        }
        String textKey = type.equals(IMAGE) ? "alt" : "stimulus";
        boolean hasText = type.equals(IMAGE) ? screen.has(textKey) : !type.equals(AUDIO);
        var read = new CustomTask.Screen(
                screen.has("id") ? screen.text("id", 64) : id,
                type,
                hasText ? screen.localised(textKey, 200) : null,
                type.equals(IMAGE) || type.equals(AUDIO) ? asset(screen, type) : null,
                screen.has("prompt") ? screen.localised("prompt", 100) : null,
                choices,
                keys(screen, choices.size()),
                screen.numberOrNull("correct", 0, Math.max(0, choices.size() - 1)),
                type.equals(AUDIO) ? null : screen.numberOrNull("stimulus_duration", 50, MINUTE_MS),
                trialDuration,
                screen.number("post_trial_gap", 0, MINUTE_MS, choices.isEmpty() ? 0 : 300));
        screen.refuseOtherKeys();
        return read;
    }

    private @Nullable String asset(JsonFields screen, String type) {
        String name = screen.text("stimulus", 200);
        if (name.isEmpty()) {
            return null;
        }
        Optional<Asset> asset = used.computeIfAbsent(name, files);
        if (asset.isEmpty()) {
            screen.fault("stimulus", "No file named \"" + name + "\" has been uploaded to this study.");
        } else if (asset.get().mediaType().startsWith("image/") != type.equals(IMAGE)) {
            screen.fault("stimulus", "\"" + name + "\" is not " + (type.equals(IMAGE) ? "an image." : "a sound."));
        }
        return asset.map(Asset::sha256).orElse(null);
    }

    private static List<String> keys(JsonFields screen, int choices) {
        if (!screen.has("keys")) {
            return IntStream.rangeClosed(1, choices).mapToObj(String::valueOf).toList();
        }
        List<String> keys = screen.texts("keys", 0, MAX_CHOICES, 20).stream()
                .map(key -> key.toLowerCase(Locale.ROOT))
                .toList();
        if (keys.size() != choices
                || Set.copyOf(keys).size() != choices
                || !keys.stream().allMatch(KEY.asMatchPredicate())) {
            screen.fault("keys", "Give each choice its own key: a letter, a digit, or an arrow such as ArrowLeft.");
        }
        return keys;
    }
}
