package org.studyloom.audit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.studyloom.platform.Json;

/**
 * The newest link that this node has sealed, kept in the data folder. A chain that loses its end together with the
 * checkpoints is whole in itself, and only something outside the database can tell.
 */
final class Anchor {
    static final String FILE = "audit-head.json";

    private final Path file;
    private final JdbcClient jdbc;

    Anchor(Path dataDir, JdbcClient jdbc) {
        this.file = dataDir.resolve(FILE);
        this.jdbc = jdbc;
    }

    /** A file that a power cut left unreadable counts as none. */
    Link read() {
        try {
            return Json.read(Files.readString(file), Link.class);
        } catch (IOException | UncheckedIOException none) {
            return Link.ORIGIN;
        }
    }

    boolean isInChain(Link link) {
        return link.seq() == 0
                || jdbc.sql("select exists (select from audit_seal where seq = ? and hash = ?)")
                        .params(link.seq(), link.hash())
                        .query(Boolean.class)
                        .single();
    }

    /** An anchor that the chain has lost stays where it is, as evidence. */
    synchronized void advance(Link committed) {
        Link before = read();
        if (committed.seq() > before.seq() && isInChain(before)) {
            try {
                Path draft = Files.createTempFile(file.getParent(), "audit-head", ".tmp");
                Files.writeString(draft, Json.write(committed));
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw new UncheckedIOException("Cannot write " + file, e);
            }
        }
    }
}
