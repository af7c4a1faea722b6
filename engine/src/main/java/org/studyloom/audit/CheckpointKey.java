package org.studyloom.audit;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Secrets;

/** The Ed25519 key that signs checkpoints. It is a file, so whoever can rewrite the database still cannot sign. */
@Component
class CheckpointKey {
    private static final String ALGORITHM = "Ed25519";

    private record Stored(byte[] publicKey, byte[] privateKey) {}

    private final byte[] publicKey;
    private final PrivateKey privateKey;

    CheckpointKey(Secrets secrets) throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance(ALGORITHM);
        byte[] file = secrets.key("audit", () -> encode(generator.generateKeyPair()));
        Stored stored = Json.read(new String(file, StandardCharsets.UTF_8), Stored.class);
        publicKey = stored.publicKey();
        privateKey = KeyFactory.getInstance(ALGORITHM).generatePrivate(new PKCS8EncodedKeySpec(stored.privateKey()));
    }

    /** In X.509 form. */
    byte[] publicKey() {
        return publicKey.clone();
    }

    String fingerprint() {
        return Hashes.sha256(publicKey);
    }

    byte[] sign(String text) {
        try {
            Signature signature = Signature.getInstance(ALGORITHM);
            signature.initSign(privateKey);
            signature.update(text.getBytes(StandardCharsets.UTF_8));
            return signature.sign();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static byte[] encode(KeyPair pair) {
        Stored stored =
                new Stored(pair.getPublic().getEncoded(), pair.getPrivate().getEncoded());
        return Json.write(stored).getBytes(StandardCharsets.UTF_8);
    }
}
