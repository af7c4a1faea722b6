package org.studyloom.decision;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Sql;
import org.studyloom.platform.UserFile;
import org.studyloom.studypackage.DesignPart;
import org.studyloom.studypackage.PackageJson;

/** DMN files in a study package. One file may have published several decisions, and is named after one of them. */
@Component
record DecisionPart(Decisions decisions, JdbcClient jdbc) implements DesignPart {
    @Override
    public Kind kind() {
        return new Kind("decision", "decisions", DecisionFile.MAX_MEGABYTES, Nature.SELF_CONTAINED);
    }

    /** A row goes with the one before if that has the same file: one upload published both. */
    @Override
    public List<Piece> export(UUID studyId) {
        return jdbc.sql("""
                        with versions as (
                            select id, decision_id, sha256, publication,
                                number < max(number) over (partition by decision_id) as earlier,
                                sha256(file) is distinct from lag(sha256(file)) over (order by publication) as starts
                            from decision_version where study_id = ?),
                        uploads as (
                            select *, count(*) filter (where starts) over (order by publication) as upload from versions)
                        select distinct on (upload) * from uploads order by upload, earlier, publication desc
                        """)
                .param(studyId)
                .query((row, number) -> {
                    UUID id = Sql.id(row, "id");
                    return new Piece(
                            new Published(id, row.getString("sha256")),
                            row.getString("decision_id"),
                            ".dmn",
                            () -> decisions.file(decisions.get(id)).content(),
                            PackageJson.settings(),
                            row.getLong("publication"),
                            row.getBoolean("earlier"));
                })
                .list();
    }

    @Override
    public Published publish(UUID studyId, String code, UserFile file, JsonNode settings) {
        List<DecisionVersion> versions = decisions.publish(studyId, file.name(), file.content());
        DecisionVersion named = versions.stream()
                .filter(version -> version.table().id().equals(code))
                .findFirst()
                .orElse(versions.get(0));
        return new Published(named.id(), named.sha256());
    }
}
