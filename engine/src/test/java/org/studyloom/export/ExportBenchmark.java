package org.studyloom.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.Studyloom;
import org.studyloom.access.Account;
import org.studyloom.access.Role;
import org.studyloom.session.Phones;

/**
 * Prints the export figures of {@code docs/performance.md}. It runs only when named, over real HTTP on loopback, with
 * the server and its reader sharing a heap of 256 MB: {@code _JAVA_OPTIONS=-Xmx256m ops/test engine ExportBenchmark}.
 */
@SpringBootTest(
        classes = Studyloom.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = "server.address=127.0.0.1")
class ExportBenchmark extends EngineTest {
    private static final long MEGABYTE = 1024 * 1024;

    @LocalServerPort
    int port;

    @Autowired
    Staff staff;

    @Autowired
    Phones phones;

    private Staff.TestStudy study;
    private UUID model;

    @BeforeEach
    void playOneSession() throws Exception {
        assertThat(Runtime.getRuntime().maxMemory()).as("the heap").isLessThanOrEqualTo(256 * MEGABYTE);
        study = phones.study();
        model = phones.of(staff.enrol(study.toronto(), "S-001")).play(START, START, 18);
    }

    @Test
    void aMillionTrials() throws Exception {
        copy(5_000, 200, "e.data");
        assertThat(read("A million trials", 0)).isEqualTo(1_000_000);
    }

    @Test
    void twoThousandResultsOf100KilobytesToASlowReader() throws Exception {
        copy(2_000, 1, "json_build_object('path', repeat(md5(s.id::text), 3200))");
        assertThat(read("2,000 results of 100 kB, read at 5 MB/s", 5 * MEGABYTE))
                .isEqualTo(2_000);
    }

    /** It needs a real connection, which the other tests do not have. */
    @Test
    void aFailureHalfWayBreaksTheDownloadOff() throws Exception {
        copy(200, 10, "e.data");
        jdbc.sql("update session set timezone = 'Nowhere' where id = (select id from session where participant_id ="
                        + " (select participant_id from session where id = ?) and not counts order by id desc limit 1)")
                .param(model)
                .update();
        try (InputStream body = open()) {
            assertThatThrownBy(body::readAllBytes).isInstanceOf(IOException.class);
        }
    }

    /** The copies do not count, which tells them from their model. */
    private void copy(int sessions, int trials, String data) {
        jdbc.sql("""
                with s as (
                    insert into session
                    select (jsonb_populate_record(m, jsonb_build_object('id', gen_random_uuid(), 'counts', false))).*
                    from session m, generate_series(1, :sessions) where m.id = :model returning id),
                scored as (
                    insert into session_scoring
                    select s.id, revision, scored_at, events_sha256, instruments from s, session_scoring where session_id = :model)
                insert into session_event
                select s.id, 0, n, 'trial', 'dsst', e.device_at, e.received_at,\s""" + data + """
                 from s, generate_series(1, :trials) n, session_event e where e.session_id = :model and e.index = 5;
                analyze
                """)
                .params(Map.of("sessions", sessions, "trials", trials, "model", model))
                .update();
    }

    private long read(String what, long bytesPerSecond) throws Exception {
        long bytes = 0;
        long lines = 0;
        try (InputStream body = open()) {
            long began = System.nanoTime();
            byte[] buffer = new byte[64 * 1024];
            for (int count; (count = body.read(buffer)) >= 0; ) {
                bytes += count;
                for (int at = 0; at < count; at++) {
                    lines += buffer[at] == '\n' ? 1 : 0;
                }
                if (bytesPerSecond > 0) {
                    LockSupport.parkNanos(began + bytes * 1_000_000_000 / bytesPerSecond - System.nanoTime());
                }
            }
            System.out.printf(
                    Locale.ROOT,
                    "%s: %d rows, %d MB in %.1f s%n",
                    what,
                    lines - 1,
                    bytes / MEGABYTE,
                    (System.nanoTime() - began) / 1e9);
        }
        return lines - 1;
    }

    private InputStream open() throws Exception {
        Account account = staff.account(Role.DATA_MANAGER, study.id(), null);
        String session = Caller.anonymous(mvc)
                .post("/api/sign-in", Map.of("username", account.username(), "password", Staff.PASSWORD))
                .andReturn()
                .getResponse()
                .getCookie("STUDYLOOM_SESSION")
                .getValue();
        URI url = URI.create(
                "http://127.0.0.1:" + port + "/api/exports/study/" + study.id() + "?rows=trials&counts=false");
        HttpResponse<InputStream> reply = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(url)
                                .header("Cookie", "STUDYLOOM_SESSION=" + session)
                                .build(),
                        HttpResponse.BodyHandlers.ofInputStream());
        assertThat(reply.statusCode()).isEqualTo(200);
        return reply.body();
    }
}
