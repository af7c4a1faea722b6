package org.studyloom.redcap;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Words;
import org.studyloom.redcap.mapping.Dictionary;
import org.studyloom.redcap.mapping.Field;
import org.studyloom.redcap.mapping.Mapping;

/**
 * A REDCap project's structure, as its API gave it.
 *
 * @param events none in a classic project
 * @param repeats what repeats: a form, or with an empty form a whole event
 */
record Project(String id, String title, List<Field> fields, List<ProjectEvent> events, List<Repeating> repeats) {
    /** @param forms those designated for it */
    record ProjectEvent(String name, String label, String arm, List<String> forms) {}

    /** @param event empty in a classic project */
    record Repeating(String event, String form) {}

    Dictionary dictionary() {
        return new Dictionary(fields);
    }

    /** Whether the mapping's events exist, hold its forms and repeat as it says. A dictionary cannot tell. */
    List<Finding> check(Mapping mapping, Dictionary dictionary) {
        Map<String, String> targets = new LinkedHashMap<>();
        if (mapping.redcapEventName() != null) {
            targets.put(mapping.redcapEventName(), "redcap_event_name");
        }
        for (int i = 0; i < mapping.events().size(); i++) {
            String name = Objects.toString(mapping.events().get(i).redcapEventName(), "");
            if (!name.isBlank()) {
                targets.putIfAbsent(name, "events[" + i + "]");
            }
        }
        if (targets.isEmpty()) {
            return events.isEmpty()
                    ? checkAt("", mapping, dictionary).map(fault -> Finding.atPath("repeat", fault)).stream()
                            .toList()
                    : List.of(Finding.atPath("redcap_event_name", "The project is longitudinal. Choose an event."));
        }
        List<Finding> errors = new ArrayList<>();
        targets.forEach((event, path) ->
                checkAt(event, mapping, dictionary).ifPresent(fault -> errors.add(Finding.atPath(path, fault))));
        return errors;
    }

    /** The first fault of sending the mapping to one event, which is empty for a classic project. */
    Optional<String> checkAt(String event, Mapping mapping, Dictionary dictionary) {
        ProjectEvent known = events.stream()
                .filter(one -> one.name().equals(event))
                .findFirst()
                .orElse(null);
        if (known == null && !(event.isEmpty() && events.isEmpty())) {
            return Optional.of(
                    event.isEmpty()
                            ? "The project is longitudinal, and the mapping names no event."
                            : "The project has no event named " + event + ".");
        }
        Set<String> forms = new TreeSet<>();
        mapping.fieldMappings()
                .forEach(entry ->
                        dictionary.field(entry.redcapField()).map(Field::form).ifPresent(forms::add));
        mapping.status()
                .flatMap(status -> dictionary.field(status.getKey()))
                .map(Field::form)
                .ifPresent(forms::add);
        String where = known == null ? "" : " in " + event;
        for (String form : forms) {
            if (known != null && !known.forms().contains(form)) {
                return Optional.of("The form " + form + " is not designated for the event " + event + ".");
            }
            Mapping.Repeat repeat = repeats.contains(new Repeating(event, ""))
                    ? Mapping.Repeat.EVENT
                    : repeats.contains(new Repeating(event, form)) ? Mapping.Repeat.INSTRUMENT : null;
            if (repeat != mapping.repeat()) {
                return Optional.of(
                        repeat == null
                                ? "The form " + form + " does not repeat" + where + ", but the mapping says it does."
                                : "The form " + form + " repeats" + where + ". Set the mapping to a repeating "
                                        + Words.of(repeat) + ".");
            }
        }
        return Optional.empty();
    }
}
