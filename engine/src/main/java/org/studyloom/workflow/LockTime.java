package org.studyloom.workflow;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.studyloom.platform.Refusal;

/** @param lockTime how long the jobs, messages and deliveries of a node that has died wait for another to take them */
@ConfigurationProperties("studyloom")
record LockTime(@DefaultValue("2m") Duration lockTime) {
    private static final Duration SHORTEST = Duration.ofSeconds(5);
    private static final Duration LONGEST = Duration.ofHours(1);

    LockTime {
        if (lockTime.compareTo(SHORTEST) < 0 || lockTime.compareTo(LONGEST) > 0) {
            throw Refusal.invalid("studyloom.lock-time", "Give from 5s to 1h, with its unit, such as 2m.");
        }
    }

    long millis() {
        return lockTime.toMillis();
    }
}
