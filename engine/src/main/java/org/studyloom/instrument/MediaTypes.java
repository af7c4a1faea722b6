package org.studyloom.instrument;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells an image or a sound by its first bytes, whatever its name says. SVG is left out because it can hold script. */
final class MediaTypes {
    private static final int HEAD_BYTES = 16;
    private static final Map<String, String> SIGNATURES = Map.of(
            "image/png", "\\x89PNG\\r\\n",
            "image/jpeg", "\\xff\\xd8\\xff",
            "image/gif", "GIF8[79]a",
            "image/webp", "RIFF....WEBP",
            "audio/wav", "RIFF....WAVE",
            "audio/mpeg", "ID3|\\xff[\\xe2\\xe3\\xf2\\xf3\\xfa\\xfb]",
            "audio/mp4", "....ftypM4A");

    private MediaTypes() {}

    static Optional<String> of(byte[] content) {
        String head = new String(content, 0, Math.min(HEAD_BYTES, content.length), StandardCharsets.ISO_8859_1);
        return SIGNATURES.entrySet().stream()
                .filter(type -> Pattern.compile(type.getValue(), Pattern.DOTALL)
                        .matcher(head)
                        .lookingAt())
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
