package org.studyloom.platform;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** A file as someone uploaded it. Its name loses any folder and control characters. */
public record UserFile(String name, byte[] content) {
    /** For a route's {@code consumes}: a form's body has been taken apart before the route could read it. */
    public static final String NOT_A_FORM = "!" + MediaType.APPLICATION_FORM_URLENCODED_VALUE;

    private static final int MAX_NAME_LENGTH = 200;

    public UserFile {
        name = Refusal.requiredText("file_name", name.replaceAll("(?s).*[/\\\\]|\\p{Cntrl}", ""), MAX_NAME_LENGTH);
    }

    /** With its dot and in lower case; empty if the name has no plausible one. */
    public static String extensionOf(String name) {
        return name.matches("(?s).+\\.[A-Za-z0-9]{1,5}")
                ? name.substring(name.lastIndexOf('.')).toLowerCase(Locale.ROOT)
                : "";
    }

    /** As an attachment of no particular type, so that a browser never shows it as one of our pages. */
    public ResponseEntity<byte[]> download() {
        ContentDisposition attachment = ContentDisposition.attachment()
                .filename(name, StandardCharsets.UTF_8)
                .build();
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_OCTET_STREAM)
                .header(HttpHeaders.CONTENT_DISPOSITION, attachment.toString())
                .body(content);
    }
}
