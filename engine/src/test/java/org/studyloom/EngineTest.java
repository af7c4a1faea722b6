package org.studyloom;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.web.servlet.AutoConfigureMockMvc;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.test.context.ActiveProfiles;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.web.servlet.MockMvc;
import org.studyloom.platform.MovableClock;

/**
 * The whole application on real PostgreSQL, Camunda and SMTP, started once for all tests. Each test begins with the
 * clock frozen at {@link #START}, an empty inbox and no live process, and makes a study of its own. Nothing runs in the
 * background: timers fire when a test moves time.
 */
@SpringBootTest(classes = Studyloom.class)
@AutoConfigureMockMvc
@ActiveProfiles("test")
public abstract class EngineTest {
    /** A Monday morning. */
    public static final Instant START = Instant.parse("2027-01-04T09:00:00Z");

    protected static final GreenMail MAIL = new GreenMail(ServerSetup.SMTP.dynamicPort());

    @Autowired
    protected MovableClock clock;

    @Autowired
    protected MockMvc mvc;

    @Autowired
    protected JdbcClient jdbc;

    @DynamicPropertySource
    static void startServices(DynamicPropertyRegistry properties) throws IOException {
        // It stops itself when the JVM ends.
        EmbeddedPostgres postgres = EmbeddedPostgres.builder()
                .setLocaleConfig("locale", "C")
                .setLocaleConfig("encoding", "UTF8")
                .start();
        Path data = Files.createTempDirectory(Path.of("target"), "data");
        MAIL.start();
        properties.add("spring.datasource.url", () -> postgres.getJdbcUrl("postgres", "postgres"));
        properties.add("spring.mail.host", () -> "127.0.0.1");
        properties.add("spring.mail.port", () -> MAIL.getSmtp().getPort());
        properties.add("studyloom.data-dir", () -> data.toAbsolutePath().toString());
    }

    @BeforeEach
    protected void startAfresh() throws Exception {
        clock.freezeAt(START);
        MAIL.purgeEmailFromAllMailboxes();
        jdbc.sql("""
                delete from act_ru_incident; delete from act_ru_identitylink; delete from act_ru_variable;
                delete from act_ru_task; delete from act_ru_ext_task;
                delete from act_ru_event_subscr where execution_id_ is not null;
                delete from act_ru_job; delete from act_ru_execution
                """).update();
    }
}
