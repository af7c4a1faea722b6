package org.studyloom.audit;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Texts;

/** The public half of the key that signs a trail. */
public final class Signer {
    static final String ALGORITHM = "Ed25519";

    private final PublicKey key;

    Signer(byte[] x509) throws GeneralSecurityException {
        key = KeyFactory.getInstance(ALGORITHM).generatePublic(new X509EncodedKeySpec(x509));
    }

    /** Takes PEM, bare Base64, DER, or the server's own key file. */
    public static Signer read(Path file) {
        byte[] content = CommandOutput.read(file, 1);
        try {
            return new Signer(content.length > 1 && content[0] == 0x30 ? content : fromText(Texts.decode(content)));
        } catch (GeneralSecurityException | IllegalArgumentException | UncheckedIOException | Refusal notAKey) {
            throw Refusal.invalid(
                    file.toString(), "This is not an Ed25519 public key. `studyloom audit key` prints a server's.");
        }
    }

    /** The signer of the trail in a data folder. */
    public static Signer of(Path dataDir) {
        return read(dataDir.resolve("keys").resolve(CheckpointKey.NAME + ".key"));
    }

    /** The SHA-256 of the key's X.509 form. */
    public String fingerprint() {
        return Hashes.sha256(key.getEncoded());
    }

    public String pem() {
        return "-----BEGIN PUBLIC KEY-----\n" + base64() + "\n-----END PUBLIC KEY-----\n";
    }

    String base64() {
        return Base64.getEncoder().encodeToString(key.getEncoded());
    }

    boolean signed(String text, String base64Signature) {
        try {
            Signature signature = Signature.getInstance(ALGORITHM);
            signature.initVerify(key);
            signature.update(text.getBytes(StandardCharsets.UTF_8));
            return signature.verify(Base64.getDecoder().decode(base64Signature));
        } catch (GeneralSecurityException | IllegalArgumentException malformed) {
            return false;
        }
    }

    private static byte[] fromText(String text) {
        String base64 = text.strip().startsWith("{")
                ? Json.read(text, JsonNode.class).path("public_key").asText()
                : text.replaceAll("-----(BEGIN|END) PUBLIC KEY-----|\\s", "");
        return Base64.getDecoder().decode(base64);
    }
}
