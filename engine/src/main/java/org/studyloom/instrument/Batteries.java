package org.studyloom.instrument;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.Trail;
import org.studyloom.decision.Decisions;
import org.studyloom.platform.Json;
import org.studyloom.study.DesignPublished;

/** The published batteries of every study. */
@Service
public class Batteries {
    private final VersionTable table;
    private final CustomTasks customTasks;
    private final Decisions decisions;
    private final List<StudyInstruments> own;
    private final ApplicationEventPublisher events;

    Batteries(
            JdbcClient jdbc,
            Trail trail,
            Clock clock,
            CustomTasks customTasks,
            Decisions decisions,
            List<StudyInstruments> own,
            ApplicationEventPublisher events) {
        this.table = new VersionTable("battery", jdbc, trail, clock);
        this.customTasks = customTasks;
        this.decisions = decisions;
        this.own = own;
        this.events = events;
    }

    /** Publishes a battery file as the next version of its code. Publishing the same again changes nothing. */
    @Transactional
    public BatteryVersion publish(UUID studyId, byte[] file) {
        JsonNode source = Json.parse(file);
        Battery battery = read(studyId, source);
        BatteryVersion version = read(table.publish(studyId, battery.code(), battery, source));
        events.publishEvent(new DesignPublished(studyId));
        return version;
    }

    /** Checks a file against the study and fills in its defaults. */
    Battery read(UUID studyId, JsonNode source) {
        return BatteryFile.read(
                source,
                (code, version) -> customTasks.find(studyId, code, version),
                (id, version) -> decisions.find(studyId, id, version),
                own,
                studyId);
    }

    public Optional<BatteryVersion> latest(UUID studyId, String code) {
        return table.find(studyId, code, null).map(Batteries::read);
    }

    /** The latest version of each battery, by code. */
    public List<BatteryVersion> latest(UUID studyId) {
        return table.latestOfEach(studyId).stream().map(Batteries::read).toList();
    }

    public BatteryVersion version(UUID id) {
        return read(table.get(id));
    }

    public Set<String> codes(UUID studyId) {
        return table.latestOfEach(studyId).stream()
                .map(VersionTable.Row::code)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Newest first. */
    public List<BatteryVersion> versions(UUID studyId, String code) {
        return table.newestFirst(studyId, code).stream().map(Batteries::read).toList();
    }

    VersionTable.Row stored(UUID id) {
        return table.get(id);
    }

    JsonNode source(UUID id) {
        return table.source(id);
    }

    VersionTable table() {
        return table;
    }

    private static BatteryVersion read(VersionTable.Row row) {
        Battery battery = Json.read(row.content(), Battery.class);
        return new BatteryVersion(
                row.id(), row.studyId(), row.version(), row.sha256(), battery, row.publishedAt(), row.publishedBy());
    }
}
