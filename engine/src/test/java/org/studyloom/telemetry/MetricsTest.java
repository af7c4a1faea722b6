package org.studyloom.telemetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.time.Duration;
import java.util.UUID;
import org.camunda.bpm.engine.ManagementService;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.actuate.system.DiskSpaceHealthIndicator;
import org.springframework.boot.availability.AvailabilityChangeEvent;
import org.springframework.boot.availability.ReadinessState;
import org.springframework.context.ApplicationContext;
import org.studyloom.SignedStudyTest;
import org.studyloom.audit.AuditEntry;
import org.studyloom.platform.Settings;

class MetricsTest extends SignedStudyTest {
    private static final String STORED = "studyloom_uploads_seconds_count{outcome=\"stored\"}";
    private static final String REFUSED = "studyloom_uploads_seconds_count{outcome=\"refused\"}";

    @Autowired
    private ManagementService management;

    @Autowired
    private ApplicationContext server;

    @Test
    void onlyTheTokenOpensThem() throws Exception {
        mvc.perform(get("/actuator/prometheus")).andExpect(status().isUnauthorized());
        mvc.perform(get("/actuator/prometheus").header("Authorization", "Bearer a-token-for-the-tests"))
                .andExpect(status().isUnauthorized());
        admin().get("/actuator/prometheus").andExpect(status().isUnauthorized());
    }

    @Test
    void theyFollowTimersJobsUploadsAndBackupsAndNameNobody() throws Exception {
        String before = scrape();
        assertThat(value(before, "studyloom_database_up")).isEqualTo(1);
        assertThat(value(before, "studyloom_timer_lag_seconds")).isZero();

        phone.send(session, survey(ANSWERS));
        mvc.perform(post("/api/sessions/{id}/events", UUID.randomUUID()));
        mvc.perform(get("/api/participants/{id}/nothing", participant.id()));
        enrol("S-002");
        advance(Duration.ZERO);
        // Its reminder was due at 11:00.
        clock.moveTo(at("2027-01-05T11:05"));
        String after = scrape();
        assertThat(value(after, STORED)).isEqualTo(value(before, STORED) + 1);
        assertThat(value(after, REFUSED)).isEqualTo(value(before, REFUSED) + 1);
        assertThat(value(after, "studyloom_timers_due")).isEqualTo(1);
        assertThat(value(after, "studyloom_timer_lag_seconds")).isEqualTo(300);
        assertThat(value(after, "studyloom_index_lag_changes")).isPositive();
        assertThat(after).doesNotContain("S-00").doesNotContainPattern("[0-9a-f]{8}-[0-9a-f]{4}-");

        management.createJobQuery().executable().list().forEach(job -> management.setJobRetries(job.getId(), 0));
        trail.record(AuditEntry.of("backup.finished", "A backup was written and checked"));
        after = scrape();
        assertThat(value(after, "studyloom_failed_jobs")).isEqualTo(1);
        assertThat(value(after, "studyloom_last_backup_timestamp_seconds"))
                .isGreaterThanOrEqualTo(clock.instant().getEpochSecond());
    }

    @Test
    void aNodeThatTakesNoTrafficIsAliveButNotReady() throws Exception {
        mvc.perform(get("/actuator/health/readiness")).andExpect(status().isOk());
        AvailabilityChangeEvent.publish(server, ReadinessState.REFUSING_TRAFFIC);
        try {
            mvc.perform(get("/actuator/health/readiness")).andExpect(status().isServiceUnavailable());
            mvc.perform(get("/actuator/health/liveness"))
                    .andExpect(jsonPath("status").value("UP"));
        } finally {
            AvailabilityChangeEvent.publish(server, ReadinessState.ACCEPTING_TRAFFIC);
        }
    }

    @Test
    void healthLooksAtTheDiskOfTheDataFolder() {
        assertThat(server.getBean(DiskSpaceHealthIndicator.class).health().getDetails())
                .containsEntry(
                        "path",
                        server.getBean(Settings.class).dataDir().toFile().getAbsolutePath());
    }

    private String scrape() throws Exception {
        return mvc.perform(get("/actuator/prometheus").header("Authorization", "Bearer a-token-for-the-tests-alone"))
                .andExpect(status().isOk())
                .andReturn()
                .getResponse()
                .getContentAsString();
    }

    private static double value(String scrape, String series) {
        return scrape.lines()
                .filter(line -> line.startsWith(series + " "))
                .map(line -> Double.valueOf(line.substring(series.length())))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no " + series));
    }
}
