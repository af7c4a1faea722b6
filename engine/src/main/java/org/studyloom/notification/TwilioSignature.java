package org.studyloom.notification;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;
import org.springframework.web.util.UriComponentsBuilder;

/** The {@code X-Twilio-Signature} header: an HMAC-SHA1 of the public address and every posted field. */
final class TwilioSignature {
    private TwilioSignature() {}

    static String of(String authToken, String url, Map<String, String[]> fields) {
        StringBuilder signed = new StringBuilder(url);
        new TreeMap<>(fields)
                .forEach((name, values) -> Arrays.stream(values)
                        .sorted()
                        .forEach(value -> signed.append(name).append(value)));
        return Base64.getEncoder()
                .encodeToString(new HmacUtils(HmacAlgorithms.HMAC_SHA_1, authToken).hmac(signed.toString()));
    }

    /** Twilio signs the address sometimes with its port and sometimes without. */
    static boolean matches(String header, String authToken, String url, Map<String, String[]> fields) {
        URI address = URI.create(url);
        int usualPort = "https".equals(address.getScheme()) ? 443 : 80;
        return Stream.of(-1, address.getPort() < 0 ? usualPort : address.getPort())
                .map(port -> UriComponentsBuilder.fromUri(address)
                        .port(port)
                        .build(true)
                        .toUriString())
                .anyMatch(form -> MessageDigest.isEqual(
                        of(authToken, form, fields).getBytes(StandardCharsets.UTF_8),
                        header.getBytes(StandardCharsets.UTF_8)));
    }
}
