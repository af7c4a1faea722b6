package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.UserFile;
import org.studyloom.studypackage.DesignPart;
import org.studyloom.studypackage.PackageJson;

/** The latest table of norms in a study package, as the file that was uploaded. */
@Component
record NormsPart(Norms norms, JdbcClient jdbc) implements DesignPart {
    @Override
    public Kind kind() {
        return new Kind("norms", "", 1, Nature.COMPOSED);
    }

    @Override
    public List<Piece> export(UUID studyId) {
        return jdbc.sql("select * from norm_table_version where study_id = ? order by version desc limit 1")
                .param(studyId)
                .query((row, number) -> {
                    byte[] file = row.getBytes("file");
                    return new Piece(
                            new Published(null, row.getString("sha256")),
                            "norms",
                            file[0] == 'P' && file[1] == 'K' ? ".xlsx" : ".csv",
                            () -> file,
                            PackageJson.settings().put("name", row.getString("name")),
                            row.getLong("publication"),
                            false);
                })
                .list();
    }

    @Override
    public Published publish(UUID studyId, String code, UserFile file, JsonNode settings) {
        return new Published(
                null,
                norms.publish(studyId, settings.path("name").asText(code), file.content())
                        .sha256());
    }
}
