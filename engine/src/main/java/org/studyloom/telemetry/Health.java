package org.studyloom.telemetry;

import org.springframework.boot.actuate.system.DiskSpaceHealthIndicator;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.unit.DataSize;
import org.studyloom.platform.Settings;

@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication
class Health {
    /** PostgreSQL takes 16 MB at a time for its log, and stops when it cannot. */
    private static final DataSize LEAST_ROOM = DataSize.ofMegabytes(100);

    /** By this name it replaces Spring's, which measures the working folder. */
    @Bean
    DiskSpaceHealthIndicator diskSpaceHealthIndicator(Settings settings) {
        return new DiskSpaceHealthIndicator(settings.dataDir().toFile(), LEAST_ROOM);
    }
}
