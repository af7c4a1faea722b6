package org.studyloom.platform;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Decodes users' text files, however they were saved. */
public final class Texts {
    private Texts() {}

    /**
     * Follows a byte-order mark, and knows unmarked UTF-16 by its zero bytes. Anything else is UTF-8 if it can be, and
     * Windows-1252 if not.
     */
    public static String decode(byte[] file) {
        String text = new String(file, charsetOf(file));
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Whether the file is in no Unicode encoding, so that {@link #decode} can only assume one. */
    public static boolean isAssumed(byte[] file) {
        return !charsetOf(file).name().startsWith("UTF");
    }

    public static Optional<Finding> encodingWarning(byte[] file) {
        return isAssumed(file)
                ? Optional.of(Finding.of("The file is not UTF-8, so it was read as Windows-1252 (Western European). "
                        + "If letters look wrong, save it as UTF-8."))
                : Optional.empty();
    }

    static Charset charsetOf(byte[] file) {
        if (startsWith(file, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(file, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(file, 0xFF, 0xFE) || (file.length > 1 && file[0] != 0 && file[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if (startsWith(file, 0xFE, 0xFF) || (file.length > 1 && file[0] == 0 && file[1] != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(file));
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return Charset.forName("windows-1252");
        }
    }

    private static boolean startsWith(byte[] file, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= file.length || (file[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
