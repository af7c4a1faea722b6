package org.studyloom.odm;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.studyloom.export.Form;
import org.studyloom.instrument.BatteryVersion;
import org.studyloom.schedule.WindowKey;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Session;

/** The study's visits with version n of each battery, or with the last version of a battery that has fewer. */
final class MetaDataVersion {
    private final int number;
    private final Definitions definitions = new Definitions();
    private final Map<String, Event> events = new LinkedHashMap<>();
    private final Map<UUID, Map<String, Definitions.Placement>> placements = new HashMap<>();
    private Instant effectiveAt = Instant.EPOCH;

    /** A visit. */
    record Event(String oid, String name, boolean repeating, boolean scheduled, Set<String> formOids) {}

    MetaDataVersion(int number) {
        this.number = number;
    }

    String oid() {
        return "MDV." + number;
    }

    /** When the last of its batteries was published. */
    LocalDate effectiveOn() {
        return LocalDate.ofInstant(effectiveAt, ZoneOffset.UTC);
    }

    /** A visit that is added again keeps its name and gains the battery's forms. */
    void add(String code, String name, boolean repeating, BatteryVersion battery, List<Form> forms) {
        effectiveAt = Collections.max(List.of(effectiveAt, battery.publishedAt()));
        boolean scheduled = !new WindowKey(code, "", 0, 0).isUnscheduled();
        Event event = events.computeIfAbsent(
                code, key -> new Event(definitions.eventOid(code), name, repeating, scheduled, new LinkedHashSet<>()));
        List<Form> all =
                Stream.concat(Stream.of(SessionForm.FORM), forms.stream()).toList();
        placements
                .computeIfAbsent(battery.id(), id -> definitions.place(all))
                .values()
                .forEach(placement -> event.formOids().add(placement.formOid()));
    }

    /** Empty for a session of a visit or battery that first turned up while the file was being written. */
    Optional<Event> eventOf(Session session) {
        Map<String, Definitions.Placement> placed = placements.get(session.batteryVersionId());
        return Optional.ofNullable(events.get(session.visitCode()))
                .filter(event -> placed != null
                        && placed.values().stream()
                                .allMatch(form -> event.formOids().contains(form.formOid())));
    }

    Definitions.Placement placement(Session session, Form form) {
        return Objects.requireNonNull(
                placements.getOrDefault(session.batteryVersionId(), Map.of()).get(form.key()));
    }

    boolean repeats(String formOid) {
        return definitions.repeats(formOid);
    }

    boolean covers(ScoredSession scored) {
        return Objects.equals(scored.batteryVersion(), number)
                && eventOf(scored.session()).isPresent();
    }

    void write(XmlSheet xml) {
        xml.tag("MetaDataVersion")
                .with("OID", oid())
                .with("Name", "Version " + number)
                .around(() -> {
                    xml.tag("Protocol")
                            .around(() -> Definitions.references(
                                    xml,
                                    "StudyEvent",
                                    events.values().stream().map(Event::oid).toList()));
                    events.values()
                            .forEach(event -> xml.tag("StudyEventDef")
                                    .with("OID", event.oid())
                                    .with("Name", event.name())
                                    .with("Repeating", event.repeating())
                                    .with("Type", event.scheduled() ? "Scheduled" : "Unscheduled")
                                    .around(() -> Definitions.references(xml, "Form", event.formOids())));
                    definitions.write(xml);
                });
    }
}
