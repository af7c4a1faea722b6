package org.studyloom.schedule.versions;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Sql;
import org.studyloom.platform.UserFile;
import org.studyloom.schedule.files.ScheduleFile;
import org.studyloom.studypackage.DesignPart;
import org.studyloom.studypackage.PackageJson;

/** The schedule in a study package, as the diagram or template that was published. */
@Component
record SchedulePart(ScheduleVersions versions, StoredSchedules stored, JdbcClient jdbc) implements DesignPart {
    @Override
    public Kind kind() {
        return new Kind("schedule", "", ScheduleFile.MAX_MEGABYTES, Nature.OUTERMOST);
    }

    @Override
    public List<Piece> export(UUID studyId) {
        return jdbc.sql("""
                        select id, sha256, publication, substring(file for 200) as head,
                            version < max(version) over () as earlier
                        from schedule_version where study_id = ?
                        """)
                .param(studyId)
                .query((row, number) -> {
                    UUID id = Sql.id(row, "id");
                    return new Piece(
                            new Published(id, row.getString("sha256")),
                            "schedule",
                            new String(row.getBytes("head"), StandardCharsets.ISO_8859_1).matches("(?s)[^{<]*\\{.*")
                                    ? ".json"
                                    : ".bpmn",
                            () -> stored.file(id).content(),
                            PackageJson.settings(),
                            row.getLong("publication"),
                            row.getBoolean("earlier"));
                })
                .list();
    }

    @Override
    public Published publish(UUID studyId, String code, UserFile file, JsonNode settings) {
        ScheduleVersion version = versions.publish(studyId, file.name(), file.content());
        return new Published(version.id(), version.sha256());
    }
}
