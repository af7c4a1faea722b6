package org.studyloom.notification;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;
import org.studyloom.platform.Secrets;

/** A browser's side of Web Push: it holds the keys, and decrypts as RFC 8291 lays down. */
final class PushBrowser {
    private static final int POINT_BYTES = 65;

    private final KeyPair keys;
    private final byte[] auth = Secrets.randomBytes(16);

    PushBrowser() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp256r1"));
        keys = generator.generateKeyPair();
    }

    /** What {@code PushSubscription.toJSON()} gives. */
    Map<String, Object> subscription(String endpoint) {
        Base64.Encoder base64 = Base64.getUrlEncoder().withoutPadding();
        Map<String, Object> json = new HashMap<>();
        json.put("endpoint", endpoint);
        json.put("expirationTime", null);
        json.put("keys", Map.of("p256dh", base64.encodeToString(point()), "auth", base64.encodeToString(auth)));
        return json;
    }

    String decrypt(byte[] message) throws GeneralSecurityException {
        byte[] salt = Arrays.copyOf(message, 16);
        byte[] sender = Arrays.copyOfRange(message, 21, 21 + POINT_BYTES);
        KeyAgreement agreement = KeyAgreement.getInstance("ECDH");
        agreement.init(keys.getPrivate());
        agreement.doPhase(publicKey(sender), true);
        byte[] secret = hkdf(auth, agreement.generateSecret(), join(ascii("WebPush: info\0"), point(), sender), 32);
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(
                Cipher.DECRYPT_MODE,
                new SecretKeySpec(hkdf(salt, secret, ascii("Content-Encoding: aes128gcm\0"), 16), "AES"),
                new GCMParameterSpec(128, hkdf(salt, secret, ascii("Content-Encoding: nonce\0"), 12)));
        String padded = new String(
                cipher.doFinal(Arrays.copyOfRange(message, 21 + POINT_BYTES, message.length)), StandardCharsets.UTF_8);
        return padded.substring(0, padded.lastIndexOf('\2'));
    }

    /** Every P-256 key has the same X.509 wrapping, so this one's serves for any point. */
    PublicKey publicKey(byte[] point) throws GeneralSecurityException {
        byte[] own = keys.getPublic().getEncoded();
        byte[] wrapped = join(Arrays.copyOf(own, own.length - POINT_BYTES), point);
        return KeyFactory.getInstance("EC").generatePublic(new X509EncodedKeySpec(wrapped));
    }

    private byte[] point() {
        byte[] own = keys.getPublic().getEncoded();
        return Arrays.copyOfRange(own, own.length - POINT_BYTES, own.length);
    }

    private static byte[] hkdf(byte[] salt, byte[] secret, byte[] info, int length) {
        byte[] key = new HmacUtils(HmacAlgorithms.HMAC_SHA_256, salt).hmac(secret);
        return Arrays.copyOf(new HmacUtils(HmacAlgorithms.HMAC_SHA_256, key).hmac(join(info, new byte[] {1})), length);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    private static byte[] join(byte[]... parts) {
        ByteBuffer all = ByteBuffer.allocate(
                Arrays.stream(parts).mapToInt(part -> part.length).sum());
        Arrays.stream(parts).forEach(all::put);
        return all.array();
    }
}
