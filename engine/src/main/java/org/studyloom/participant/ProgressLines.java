package org.studyloom.participant;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.studyloom.platform.Json;

/** Tells a waiting caller how an import goes. The import goes on if they leave. */
final class ProgressLines {
    private static final Logger LOG = LoggerFactory.getLogger(ProgressLines.class);

    private final HttpServletResponse response;
    private boolean gone;

    ProgressLines(HttpServletResponse response) {
        this.response = response;
    }

    /** All the lines of the longest import fit in a socket's buffer, so a slow reader cannot hold its transaction. */
    void send(Record line) {
        if (gone) {
            return;
        }
        try {
            response.setContentType("application/jsonl");
            // Asks a reverse proxy to pass each line on at once.
            response.setHeader("X-Accel-Buffering", "no");
            response.getOutputStream().write((Json.write(line) + "\n").getBytes(StandardCharsets.UTF_8));
            response.flushBuffer();
        } catch (IOException left) {
            LOG.info("Nobody is watching the import any longer: {}", left.toString());
            gone = true;
        }
    }
}
