package org.studyloom.audit;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;

/** The lines of an export, each in its RFC 8785 form. Bodies are canonical already, and are set in as they are. */
final class Lines {
    static final String FORMAT = "studyloom-audit/1";
    static final String ENTRY_START = "{\"entry\":";
    static final String ENTRY_HASH = ",\"hash\":\"";

    private final MessageDigest digest = Hashes.start();

    /** @param anchor a link that the chain must hold */
    static String header(Signer signer, Link anchor, String covers, Instant at) {
        return Json.canonical(Map.of(
                "type", "header",
                "format", FORMAT,
                "public_key", signer.base64(),
                "anchor", anchor,
                "covers", covers,
                "exported_at", at));
    }

    static String entry(Link link, String body) {
        return ENTRY_START + body + ENTRY_HASH + link.hash() + "\",\"seq\":" + link.seq() + ",\"type\":\"entry\"}";
    }

    static String withheld(Link link, String body) {
        return "{\"entry_sha256\":\"" + Hashes.sha256(body) + "\"" + ENTRY_HASH + link.hash() + "\",\"seq\":"
                + link.seq() + ",\"type\":\"withheld\"}";
    }

    /** @param type {@code checkpoint} or {@code end} */
    static String signed(String type, String body, byte[] signature) {
        return "{\"signature\":\"" + Base64.getEncoder().encodeToString(signature) + "\",\"signed\":" + body
                + ",\"type\":\"" + type + "\"}";
    }

    /** Takes a line into the hash that the last line signs. */
    void add(String canonicalLine) {
        digest.update(canonicalLine.getBytes(StandardCharsets.UTF_8));
        digest.update((byte) '\n');
    }

    String sha256() {
        return HexFormat.of().formatHex(digest.digest());
    }
}
