package org.studyloom.instrument;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

/** The tasks that studies have added for themselves. A battery takes a copy of the version that it names. */
@Service
class CustomTasks {
    private final VersionTable table;
    private final StimulusFiles files;

    CustomTasks(JdbcClient jdbc, Trail trail, Clock clock, StimulusFiles files) {
        this.table = new VersionTable("custom_task", jdbc, trail, clock);
        this.files = files;
    }

    @Transactional
    CustomTaskVersion publish(UUID studyId, byte[] file) {
        JsonNode source = Json.parse(file);
        CustomTask task = CustomTaskFile.read(source, name -> files.named(studyId, name));
        return read(table.publish(studyId, task.code(), task, source));
    }

    Optional<CustomTaskVersion> find(UUID studyId, String code, @Nullable Integer version) {
        return table.find(studyId, code, version).map(CustomTasks::read);
    }

    List<CustomTaskVersion> latest(UUID studyId) {
        return table.latestOfEach(studyId).stream().map(CustomTasks::read).toList();
    }

    List<CustomTaskVersion> versions(UUID studyId, String code) {
        return table.newestFirst(studyId, code).stream().map(CustomTasks::read).toList();
    }

    JsonNode source(UUID studyId, String code, int version) {
        return table.source(table.find(studyId, code, version)
                .orElseThrow(() -> Refusal.notFound("custom task"))
                .id());
    }

    VersionTable table() {
        return table;
    }

    private static CustomTaskVersion read(VersionTable.Row row) {
        CustomTask task = Json.read(row.content(), CustomTask.class);
        return new CustomTaskVersion(row.id(), row.version(), row.sha256(), task, row.publishedAt(), row.publishedBy());
    }
}
