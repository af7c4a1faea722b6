package org.studyloom.signature;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;

/** The stored signatures, oldest first. It checks no permission. */
@Service
public class Signatures {
    private static final String SELECT = """
            select s.id, s.request_id, s.record_sha256, s.signer_id, s.signer_name, s.signer_username, s.meaning,
                   s.countersignature, s.reason, s.signed_at,
                   r.study_id, r.site_id, r.participant_id, r.record_type, r.record_id, r.title, r.status
            from signature s join signature_request r on r.id = s.request_id where\s""";

    private final JdbcClient jdbc;

    /** What lets anyone check a signature: the content, the statement that names its hash, and the CMS over that. */
    record Proof(String content, String statement, byte[] cms) {}

    Signatures(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    List<RecordSignature> of(RecordType type, UUID recordId) {
        return where("r.record_type = ? and r.record_id = ?", Words.of(type), recordId);
    }

    /** Of their sessions, consents and casebook. */
    public List<RecordSignature> ofParticipant(UUID participantId) {
        return where("r.participant_id = ?", participantId);
    }

    /** Whether the session as it stands is signed, by itself or as part of its participant's casebook. */
    public boolean covers(UUID sessionId) {
        return jdbc.sql("""
                select exists (select from session s join signature_request r on r.record_id in (s.id, s.participant_id)
                    where s.id = ? and r.status = 'signed' and s.status <> 'in_progress'
                    and not s.flags && array['held', 'set_aside'])
                """).param(sessionId).query(Boolean.class).single();
    }

    List<RecordSignature> ofRequest(UUID requestId) {
        return where("r.id = ?", requestId);
    }

    RecordSignature get(UUID id) {
        return where("s.id = ?", id).stream().findFirst().orElseThrow(() -> Refusal.notFound("signature"));
    }

    Proof proof(UUID id) {
        return jdbc.sql("""
                select c.content, s.statement, s.cms
                from signature s left join signed_content c on c.sha256 = s.record_sha256 where s.id = ?
                """)
                .param(id)
                .query((row, number) -> new Proof(
                        Objects.toString(row.getString("content"), ""),
                        row.getString("statement"),
                        row.getBytes("cms")))
                .single();
    }

    void add(RecordSignature signature, Proof proof) {
        jdbc.sql("insert into signed_content values (?, ?) on conflict do nothing")
                .params(signature.recordSha256(), proof.content())
                .update();
        jdbc.sql("insert into signature values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")
                .params(
                        signature.id(),
                        signature.requestId(),
                        signature.recordSha256(),
                        signature.signerId(),
                        signature.signerName(),
                        signature.signerUsername(),
                        Words.of(signature.meaning()),
                        signature.countersignature(),
                        signature.reason(),
                        Sql.time(signature.signedAt()),
                        proof.statement(),
                        proof.cms())
                .update();
    }

    private List<RecordSignature> where(String condition, Object... values) {
        return jdbc.sql(SELECT + condition + " order by r.position, s.countersignature")
                .params(values)
                .query(Signatures::read)
                .list();
    }

    private static RecordSignature read(ResultSet row, int number) throws SQLException {
        Meaning meaning = Sql.word(row, "meaning", Meaning.class);
        return new RecordSignature(
                Sql.id(row, "id"),
                Sql.id(row, "request_id"),
                Sql.id(row, "study_id"),
                Sql.idOrNull(row, "site_id"),
                Sql.idOrNull(row, "participant_id"),
                Sql.word(row, "record_type", RecordType.class),
                Sql.id(row, "record_id"),
                row.getString("title"),
                row.getString("record_sha256"),
                Sql.id(row, "signer_id"),
                row.getString("signer_name"),
                row.getString("signer_username"),
                meaning,
                meaning.sentence(),
                row.getBoolean("countersignature"),
                row.getString("reason"),
                Sql.instant(row, "signed_at"),
                switch (row.getString("status")) {
                    case "signed" -> RecordSignature.SignatureState.VALID;
                    case "awaiting_countersignature" -> RecordSignature.SignatureState.AWAITING_COUNTERSIGNATURE;
                    case "superseded" -> RecordSignature.SignatureState.SUPERSEDED;
                    default -> RecordSignature.SignatureState.NOT_COUNTERSIGNED;
                });
    }
}
