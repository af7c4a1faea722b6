package org.studyloom.access;

import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.apache.commons.codec.binary.Base32;
import org.studyloom.platform.Secrets;

/** The six-digit codes of authenticator apps: RFC 6238 with HMAC-SHA-1 and steps of 30 seconds. */
final class Totp {
    private static final int STEP_SECONDS = 30;
    private static final int SECRET_BYTES = 20;

    private Totp() {}

    /** In Base32, as apps take it. */
    static String newSecret() {
        return new Base32().encodeToString(Secrets.randomBytes(SECRET_BYTES));
    }

    /** What an app reads from the QR code. */
    static String uri(String secret, String username) {
        return "otpauth://totp/Studyloom:" + URLEncoder.encode(username, StandardCharsets.UTF_8) + "?secret=" + secret
                + "&issuer=Studyloom";
    }

    /** The step that the code belongs to. A phone's clock may be one step ahead or behind. */
    static OptionalLong stepOf(String code, String secret, Instant now) {
        byte[] typed = code.getBytes(StandardCharsets.UTF_8);
        long step = step(now);
        return LongStream.of(step + 1, step, step - 1)
                .filter(near -> MessageDigest.isEqual(typed, code(secret, near).getBytes(StandardCharsets.UTF_8)))
                .findFirst();
    }

    static long step(Instant at) {
        return Math.floorDiv(at.getEpochSecond(), STEP_SECONDS);
    }

    static String code(String secret, long step) {
        try {
            Mac mac = Mac.getInstance("HmacSHA1");
            mac.init(new SecretKeySpec(new Base32().decode(secret), "HmacSHA1"));
            byte[] hash =
                    mac.doFinal(ByteBuffer.allocate(Long.BYTES).putLong(step).array());
            int number = ByteBuffer.wrap(hash).getInt(hash[hash.length - 1] & 0xF) & Integer.MAX_VALUE;
            return String.format(Locale.ROOT, "%06d", number % 1_000_000);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
