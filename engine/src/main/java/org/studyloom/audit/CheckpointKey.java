package org.studyloom.audit;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Json;
import org.studyloom.platform.Secrets;

/** The Ed25519 key that signs checkpoints. It is a file, so whoever can rewrite the database still cannot sign. */
@Component
class CheckpointKey {
    static final String NAME = "audit";

    private record Stored(byte[] publicKey, byte[] privateKey) {}

    private final Signer signer;
    private final PrivateKey privateKey;

    @Autowired
    CheckpointKey(Secrets secrets) {
        this(secrets.key(NAME, CheckpointKey::generate));
    }

    CheckpointKey(byte[] file) {
        Stored stored = Json.read(new String(file, StandardCharsets.UTF_8), Stored.class);
        try {
            signer = new Signer(stored.publicKey());
            privateKey = KeyFactory.getInstance(Signer.ALGORITHM)
                    .generatePrivate(new PKCS8EncodedKeySpec(stored.privateKey()));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    static byte[] generate() {
        try {
            KeyPair pair = KeyPairGenerator.getInstance(Signer.ALGORITHM).generateKeyPair();
            Stored stored =
                    new Stored(pair.getPublic().getEncoded(), pair.getPrivate().getEncoded());
            return Json.write(stored).getBytes(StandardCharsets.UTF_8);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    Signer signer() {
        return signer;
    }

    byte[] sign(String text) {
        try {
            Signature signature = Signature.getInstance(Signer.ALGORITHM);
            signature.initSign(privateKey);
            signature.update(text.getBytes(StandardCharsets.UTF_8));
            return signature.sign();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
