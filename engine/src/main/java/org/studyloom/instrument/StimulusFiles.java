package org.studyloom.instrument;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.text.Normalizer;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;

/** The images and sounds of a study's custom tasks. A name stands for the latest file uploaded under it. */
@Service
class StimulusFiles {
    record StimulusFile(String name, String sha256, String mediaType, int bytes, Instant uploadedAt) {}

    private static final String LATEST = """
            select distinct on (name) name, sha256, media_type, length(content) as bytes, uploaded_at
            from stimulus_file where study_id = ? %s order by name, upload desc
            """;

    private final JdbcClient jdbc;
    private final Trail trail;
    private final Clock clock;

    StimulusFiles(JdbcClient jdbc, Trail trail, Clock clock) {
        this.jdbc = jdbc;
        this.trail = trail;
        this.clock = clock;
    }

    @Transactional
    StimulusFile upload(UUID studyId, @Nullable String fileName, byte[] content) {
        String name = composed(Refusal.requiredText("name", fileName, 200));
        String mediaType = MediaTypes.of(content)
                .orElseThrow(() -> Refusal.invalid(
                        "file", "This is not a PNG, JPEG, GIF or WebP image, or an MP3, M4A or WAV sound."));
        String sha256 = Hashes.sha256(content);
        if (find(studyId, name).filter(file -> file.sha256().equals(sha256)).isEmpty()) {
            jdbc.sql(
                            "insert into stimulus_file (study_id, name, sha256, media_type, content, uploaded_at) values (?, ?, ?, ?, ?, ?)")
                    .params(studyId, name, sha256, mediaType, content)
                    .param(Sql.time(clock.instant()))
                    .update();
            trail.record(AuditEntry.of("stimulus.uploaded", "Stimulus file " + name + " uploaded")
                    .study(studyId)
                    .subject("stimulus", sha256));
        }
        return find(studyId, name).orElseThrow();
    }

    List<StimulusFile> all(UUID studyId) {
        return jdbc.sql(LATEST.formatted(""))
                .param(studyId)
                .query(StimulusFiles::read)
                .list();
    }

    Optional<Asset> named(UUID studyId, String name) {
        return find(studyId, composed(name)).map(file -> new Asset(file.sha256(), file.mediaType(), file.bytes()));
    }

    byte[] content(UUID studyId, Asset asset) {
        return content(studyId, asset.sha256());
    }

    byte[] content(UUID studyId, String sha256) {
        return jdbc.sql("select content from stimulus_file where study_id = ? and sha256 = ? limit 1")
                .params(studyId, sha256)
                .query((row, number) -> row.getBytes("content"))
                .optional()
                .orElseThrow(() -> Refusal.notFound("asset"));
    }

    private Optional<StimulusFile> find(UUID studyId, String name) {
        return jdbc.sql(LATEST.formatted("and name = ?"))
                .params(studyId, name)
                .query(StimulusFiles::read)
                .optional();
    }

    /** macOS gives accented file names in another form than an editor writes them. */
    private static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    private static StimulusFile read(ResultSet row, int number) throws SQLException {
        return new StimulusFile(
                row.getString("name"),
                row.getString("sha256"),
                row.getString("media_type"),
                row.getInt("bytes"),
                Sql.instant(row, "uploaded_at"));
    }
}
