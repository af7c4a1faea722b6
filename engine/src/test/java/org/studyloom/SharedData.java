package org.studyloom;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Public reference files in {@code shared/data} beside the checkout, read in place. A test that uses them is tagged
 * {@code shared}. It is skipped where they are absent, unless {@code STUDYLOOM_REQUIRE_SHARED} is set.
 */
public final class SharedData {
    private SharedData() {}

    public static Path path(String name) {
        Path file = Path.of("../../shared/data", name);
        if (System.getenv("STUDYLOOM_REQUIRE_SHARED") != null) {
            assertTrue(Files.exists(file), "Missing reference data: " + file);
        }
        assumeTrue(Files.exists(file), "No reference data at " + file);
        return file;
    }
}
