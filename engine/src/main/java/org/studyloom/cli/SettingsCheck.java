package org.studyloom.cli;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.springframework.core.env.EnumerablePropertySource;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

/** Finds all that is wrong with the settings at once. Spring would pass over a misspelt one, and use its default. */
final class SettingsCheck {
    private static final int SLIPS = 2;

    private final List<Finding> faults = new ArrayList<>();

    void file(EnumerablePropertySource<?> file) {
        for (String key : file.getPropertyNames()) {
            String name = key.replaceFirst("\\[\\d+]$", "");
            Object value = file.getProperty(key);
            Optional<Setting> setting = Setting.ALL.stream()
                    .filter(known -> spelling(known.name()).equals(spelling(name)))
                    .findFirst();
            if (setting.isPresent()) {
                shape(key, !name.equals(key), setting.get().kind(), !(value instanceof CharSequence));
            } else if (!isPassedOn(name) && !isEmptyHeading(name, String.valueOf(value))) {
                faults.add(Finding.atPath(name, "There is no such setting. " + hint(name)));
            }
        }
    }

    /** Other programs set variables too, so only one that is nearly a setting is taken for a slip. */
    void environment(Collection<String> variables) {
        variables.stream()
                .filter(variable -> variable.matches("(STUDYLOOM|SPRING)_.*\\D"))
                .filter(variable -> Setting.ALL.stream()
                        .noneMatch(known -> letters(known.name()).equals(letters(variable))))
                .sorted()
                .forEach(variable -> nearest(variable)
                        .map(meant -> meant.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_"))
                        .ifPresent(meant -> faults.add(
                                Finding.atPath(variable, "There is no such setting. Did you mean " + meant + "?"))));
    }

    void values(Configuration configuration) {
        for (Setting setting : Setting.ALL) {
            configuration
                    .get(setting.name())
                    .filter(value -> !setting.kind().allows(value))
                    .ifPresent(value -> faults.add(
                            Finding.atPath(setting.name(), setting.kind().advice())));
        }
        // Without its address a service would be embedded or off, and the rest of its settings ignored.
        requireWith(configuration, Configuration.DATABASE_USER, Configuration.DATABASE_URL);
        requireWith(configuration, "studyloom.search.username", Configuration.SEARCH_URL);
        requireWith(configuration, "studyloom.search.username", "studyloom.search.password");
        requireWith(configuration, "studyloom.search.password", "studyloom.search.username");
        requireWith(configuration, "spring.mail.username", "spring.mail.host");
    }

    void refuseIfAny() {
        if (!faults.isEmpty()) {
            throw Refusal.invalid(faults);
        }
    }

    private void shape(String key, boolean inList, Setting.Kind kind, boolean converted) {
        if (inList && kind != Setting.Kind.LIST) {
            faults.add(Finding.atPath(key, "Give this setting in one line, not as a list."));
        } else if (converted && kind.isVerbatim()) {
            faults.add(Finding.atPath(key, "Put the value in quotes, or YAML reads it as something other than text."));
        }
    }

    private void requireWith(Configuration configuration, String given, String needed) {
        if (configuration.get(given).isPresent() && configuration.get(needed).isEmpty()) {
            faults.add(Finding.atPath(needed, "Give this too, since " + given + " is set."));
        }
    }

    private static boolean isPassedOn(String name) {
        return Setting.FAMILIES.stream()
                .anyMatch(family -> spelling(name).replace('[', '.').startsWith(spelling(family) + "."));
    }

    /** What is left when all the lines under it have been turned into comments. */
    private static boolean isEmptyHeading(String name, String value) {
        return value.isEmpty()
                && (Setting.FAMILIES.contains(name)
                        || Setting.ALL.stream().anyMatch(known -> known.name().startsWith(name + ".")));
    }

    private static String hint(String name) {
        if (name.matches("server\\.(port|address)|studyloom\\.data-dir")) {
            return "Use --port, --host and --data.";
        }
        String last = letters(name.substring(name.lastIndexOf('.') + 1));
        List<String> endingAlike = Setting.ALL.stream()
                .map(Setting::name)
                .filter(known -> letters(known).endsWith(last))
                .toList();
        return nearest(name)
                .or(() -> endingAlike.stream().findFirst().filter(any -> endingAlike.size() == 1))
                .map(meant -> "Did you mean " + meant + "?")
                .orElse("They are listed in docs/configuration.md.");
    }

    private static Optional<String> nearest(String name) {
        Comparator<String> byDistance = Comparator.comparingInt(known -> distance(letters(known), letters(name)));
        return Setting.ALL.stream()
                .map(Setting::name)
                .min(byDistance)
                .filter(known -> distance(letters(known), letters(name)) <= SLIPS);
    }

    /** Spring takes {@code base-url}, {@code base_url} and {@code baseUrl} alike. */
    private static String spelling(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_]", "");
    }

    private static String letters(String name) {
        return spelling(name).replace(".", "");
    }

    /** The fewest letters to add, drop or change. */
    private static int distance(String from, String to) {
        int[] above = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int[] row = new int[above.length];
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int changed = above[j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                row[j] = Math.min(changed, Math.min(above[j], row[j - 1]) + 1);
            }
            above = row;
        }
        return above[to.length()];
    }
}
