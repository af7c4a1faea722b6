package org.studyloom.workflow;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** @param lockTime how long the jobs, messages and deliveries of a node that has died wait for another to take them */
@ConfigurationProperties("studyloom")
record LockTime(@DefaultValue("2m") Duration lockTime) {
    long millis() {
        return lockTime.toMillis();
    }
}
