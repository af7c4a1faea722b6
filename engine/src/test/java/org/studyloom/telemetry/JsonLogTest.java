package org.studyloom.telemetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import jakarta.mail.internet.InternetAddress;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;
import org.springframework.mail.MailSendException;
import org.studyloom.RunningStudyTest;
import org.studyloom.embedded.Ports;
import org.studyloom.platform.Json;
import org.studyloom.search.Endpoint;
import org.studyloom.search.SearchCluster;

/** Each test sends a canary down a way by which data really does reach the plain log. */
class JsonLogTest extends RunningStudyTest {
    private static final String CANARY = "Quetzalcoatl";
    private static final Logger ROOT = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    private static final org.slf4j.Logger OURS = LoggerFactory.getLogger(JsonLogTest.class);

    private final ListAppender<ILoggingEvent> log = new ListAppender<>();

    @BeforeEach
    void listen() {
        log.start();
        ROOT.addAppender(log);
    }

    @AfterEach
    void stopListening() {
        ROOT.detachAppender(log);
    }

    @Test
    void aRequestThatPostgresRefusesIsLoggedWithItsConstraintAndWithoutItsRow() throws Exception {
        jdbc.sql("alter table site add constraint no_canary check (code <> 'Q') not valid")
                .update();
        try {
            admin().post("/api/studies/{id}/sites", Map.of("code", "Q", "name", CANARY, "timezone", "UTC"), study.id());
        } finally {
            jdbc.sql("alter table site drop constraint no_canary").update();
        }

        JsonNode line =
                Json.read(lines().lines().reduce((earlier, later) -> later).orElseThrow(), JsonNode.class);
        assertThat(line.fieldNames())
                .toIterable()
                .containsExactly("time", "level", "logger", "thread", "message", "causes");
        assertThat(line.get("level").asText()).isEqualTo("ERROR");
        assertThat(line.toString())
                .contains("A request failed", "SQL state 23514, site, no_canary", "org.studyloom.study.");
    }

    @Test
    void aJobThatFailsIsLoggedByTheProcessEngineWithoutTheRow() {
        publish(TWO_VISITS);
        enrol(CANARY);
        try {
            jdbc.sql("""
                    create function quote_row() returns trigger language plpgsql as
                    $$ begin raise exception 'Not %', new.body; end $$;
                    create trigger quoting before insert on audit_entry for each row execute function quote_row()
                    """).update();
            assertThat(catchThrowable(() -> advanceTo("2027-01-20T00:00"))).hasStackTraceContaining(CANARY);
        } finally {
            jdbc.sql("drop function quote_row cascade").update();
        }

        assertThat(lines()).contains("SQL state P0001");
    }

    @Test
    void whatParsersPostgresAndMailServersQuoteIsWithheldHoweverItIsLogged() throws Exception {
        List<Throwable> failures = List.of(
                catchThrowable(() -> jdbc.sql("select ?::uuid").param(CANARY).query(row -> {})),
                catchThrowable(() -> jdbc.sql("insert into key_fingerprint values (?, ''), (?, '')")
                        .params(CANARY, CANARY)
                        .update()),
                catchThrowable(() -> Json.read("{\"name\": " + CANARY + "}", JsonNode.class)),
                catchThrowable(() -> LocalDate.parse(new StringBuilder(CANARY))),
                new MailSendException(Map.of(
                        "message",
                        new SMTPAddressFailedException(
                                new InternetAddress(CANARY + "@example.org"), "RCPT", 550, "550 5.1.1 " + CANARY))));
        org.slf4j.Logger theirs = LoggerFactory.getLogger("org.hibernate.SomeHelper");
        for (Throwable failure : failures) {
            assertThat(failure).hasStackTraceContaining(CANARY);
            OURS.error("It failed", failure);
            OURS.warn("It failed: {}", failure.toString());
            theirs.error(failure.getMessage());
            theirs.error("It failed: {}", failure.getMessage(), failure);
        }
        OURS.warn("A slip: {} and {}", CANARY + "@example.org", "+15005550006");

        assertThat(lines())
                .contains("SQL state 22P02", "SQL state 23505, key_fingerprint, key_fingerprint_pkey")
                .contains("SMTP status 550 5.1.1", "It failed: java.time.format.DateTimeParseException")
                .doesNotContain("5005550006");
    }

    @Test
    void whatAnOperatorNeedsStays() {
        OURS.warn(
                "{} is held up\nfor {} s", "Indexing", 20, new IllegalStateException(new ConnectException("refused")));
        LoggerFactory.getLogger("org.camunda.bpm.engine")
                .warn("Job {} failed: {}", study.id().toString(), CANARY);

        assertThat(lines())
                .hasLineCount(2)
                .contains("Indexing is held up\\nfor 20 s", "\"message\":\"refused\"")
                .contains("Job " + study.id() + " failed: [withheld]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            401 | text/plain       | Unauthorized
            403 | application/json | {"status": 403, "error": {"type": "security_exception", "reason": "%s"}}
            429 | application/json | {"status": 429, "error": {"type": "cluster_block_exception", "reason": "%s"}}
            """)
    void aSearchClustersRefusalIsLoggedByItsStatus(int status, String type, String reply) throws Exception {
        HttpServer refusing = HttpServer.create(new InetSocketAddress(Ports.LOOPBACK, 0), 0);
        refusing.createContext("/", exchange -> {
            byte[] body = reply.formatted(CANARY).getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().set("Content-Type", type);
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        refusing.start();
        URI url = URI.create(
                "http://" + Ports.LOOPBACK + ":" + refusing.getAddress().getPort());
        try (SearchCluster cluster = new SearchCluster(new Endpoint(url, null, null, null))) {
            Throwable refusal = catchThrowable(() -> cluster.indexes("any").stock());
            OURS.warn("Indexing is held up", new IllegalStateException(CANARY, refusal));
        } finally {
            refusing.stop(0);
        }

        assertThat(lines()).contains("HTTP status " + status);
    }

    /** Also makes sure that the canary was there to be withheld. */
    private String lines() {
        LogLayout plain = new LogLayout();
        plain.setContext(ROOT.getLoggerContext());
        plain.setPattern("%msg%n");
        plain.start();
        assertThat(log.list).map(plain::doLayout).anyMatch(line -> line.contains(CANARY));
        String lines = String.join("", log.list.stream().map(JsonLog::line).toList());
        assertThat(lines).doesNotContain(CANARY);
        return lines;
    }
}
