package org.studyloom.platform;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256, the one hash of versions, tokens and the trail. */
public final class Hashes {
    private Hashes() {}

    public static byte[] digest(byte[] content) {
        return start().digest(content);
    }

    /** For content that arrives in pieces. */
    public static MessageDigest start() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** In lower-case hex. */
    public static String sha256(byte[] content) {
        return HexFormat.of().formatHex(digest(content));
    }

    /** Of the text's UTF-8 bytes, in lower-case hex. */
    public static String sha256(String text) {
        return sha256(text.getBytes(StandardCharsets.UTF_8));
    }
}
