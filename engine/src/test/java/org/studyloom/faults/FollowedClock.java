package org.studyloom.faults;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.studyloom.platform.MovableClock;

/**
 * The one bean that is added to a server under test. It shifts the clock as the harness says on standard input, and
 * stops the server when the harness has gone.
 */
public final class FollowedClock {
    static final String FIRST_SHIFT = "faults.shift";
    static final String ANSWER = "Clock shifted by ";

    public FollowedClock(MovableClock clock) {
        clock.shiftBy(Duration.parse(System.getProperty(FIRST_SHIFT)));
        Thread listener = new Thread(() -> {
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                    .lines()
                    .forEach(shift -> {
                        clock.shiftBy(Duration.parse(shift));
                        System.out.println(ANSWER + shift);
                    });
            System.exit(1);
        });
        listener.setDaemon(true);
        listener.start();
    }
}
