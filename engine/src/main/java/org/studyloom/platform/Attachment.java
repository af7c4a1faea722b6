package org.studyloom.platform;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;

/** A download that is written as it is made. For one that is at hand whole, see {@link UserFile#download}. */
public final class Attachment {
    private Attachment() {}

    /** @param name keeps only ASCII letters, digits, dots, hyphens and underscores */
    public static OutputStream open(HttpServletResponse response, String mediaType, String name) throws IOException {
        response.setContentType(mediaType);
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment()
                        .filename(name.replaceAll("[^\\w.-]", "_"))
                        .build()
                        .toString());
        return response.getOutputStream();
    }
}
