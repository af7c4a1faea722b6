package org.studyloom.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Secrets;

/**
 * The values that could identify a participant. The chain holds a salted digest of each. The salt and the value are
 * kept here under the participant's key, so once they are gone the digest tells nothing and the chain is as it was.
 */
@Component
public class Identities {
    private static final String PREFIX = "digest:";

    private final JdbcClient jdbc;
    private final Secrets secrets;

    private record Salted(String salt, JsonNode value) {}

    private record Kept(String digest, byte[] sealed) {}

    Identities(JdbcClient jdbc, Secrets secrets) {
        this.jdbc = jdbc;
        this.secrets = secrets;
    }

    public static boolean isDigest(JsonNode value) {
        return value.isTextual() && value.asText().matches(PREFIX + "[0-9a-f]{64}");
    }

    /** Turns a digest in the participant's entries into its value, or into {@link Secrets#ERASED}. */
    public UnaryOperator<JsonNode> revealer(UUID participantId) {
        Map<String, byte[]> kept = jdbc
                .sql("select * from audit_identity where participant_id = ?")
                .param(participantId)
                .query((row, number) -> new Kept(row.getString("digest"), row.getBytes("sealed")))
                .list()
                .stream()
                .collect(Collectors.toMap(Kept::digest, Kept::sealed));
        return value -> !isDigest(value)
                ? value
                : Optional.ofNullable(kept.get(value.asText()))
                        .flatMap(stored -> secrets.reveal(stored, value.asText()))
                        .map(text -> Json.read(text, Salted.class).value())
                        .orElse(TextNode.valueOf(Secrets.ERASED));
    }

    public void erase(UUID participantId) {
        jdbc.sql("delete from audit_identity where participant_id = ?")
                .param(participantId)
                .update();
    }

    /** That there is no value identifies nobody, so null stays null. */
    JsonNode conceal(UUID participantId, JsonNode value) {
        if (value.isNull()) {
            return value;
        }
        String salted = Json.write(new Salted(Secrets.token(), value));
        String digest = PREFIX + Hashes.sha256(salted);
        jdbc.sql("insert into audit_identity values (?, ?, ?)")
                .params(participantId, digest, secrets.encryptFor(participantId, salted, digest))
                .update();
        return TextNode.valueOf(digest);
    }
}
