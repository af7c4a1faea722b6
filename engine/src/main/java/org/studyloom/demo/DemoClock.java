package org.studyloom.demo;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.springframework.stereotype.Component;
import org.studyloom.embedded.DataFolder;
import org.studyloom.platform.MovableClock;
import org.studyloom.platform.Settings;

/** Remembers how far the demo is ahead of real time, so that a restart does not put its records in the future. */
@Component
@OnlyInDemo
class DemoClock {
    DemoClock(MovableClock clock, Settings settings) throws IOException {
        Path file = settings.dataDir().resolve("clock-offset");
        if (Files.exists(file)) {
            clock.shiftBy(Duration.parse(Files.readString(file).strip()));
        }
        clock.onMove(() -> {
            try {
                DataFolder.write(file, clock.offset().toString());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
