package org.studyloom.alert;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.mail.MailException;
import org.springframework.mail.SimpleMailMessage;
import org.springframework.mail.javamail.JavaMailSender;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Settings;
import org.studyloom.platform.Sql;

/** Mails new alerts to the addresses in {@code studyloom.alerts.email}, several in one letter. */
@Component
class AlertMail {
    private static final Logger LOG = LoggerFactory.getLogger(AlertMail.class);
    private static final Duration PAUSE = Duration.ofMinutes(1);

    private final @Nullable JavaMailSender server;
    private final String[] recipients;
    private final String from;
    private final Settings settings;
    private final JdbcClient jdbc;
    private final Clock clock;
    private Instant notBefore = Instant.MIN;

    private record Waiting(UUID id, String line) {}

    AlertMail(
            ObjectProvider<JavaMailSender> server,
            @Value("${studyloom.alerts.email:}") String recipients,
            @Value("${studyloom.mail.from:}") String from,
            Settings settings,
            JdbcClient jdbc,
            Clock clock) {
        this.server = server.getIfAvailable();
        this.recipients =
                recipients.isBlank() ? new String[0] : recipients.strip().split("[,;\\s]+");
        this.from = from.isBlank() ? "studyloom@" + settings.baseUrl().getHost() : from;
        this.settings = settings;
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /** An alert is marked only once it has been sent: twice is better than never. */
    void sendWaiting() {
        if (server == null || recipients.length == 0 || clock.instant().isBefore(notBefore)) {
            return;
        }
        List<Waiting> waiting = jdbc.sql("""
                select * from security_alert where not mailed and reviewed_at is null order by raised_at limit 100
                """)
                .query((row, number) ->
                        new Waiting(Sql.id(row, "id"), Sql.instant(row, "raised_at") + "  " + row.getString("summary")))
                .list();
        if (waiting.isEmpty()) {
            return;
        }
        notBefore = clock.instant().plus(PAUSE);
        SimpleMailMessage letter = new SimpleMailMessage();
        letter.setFrom(from);
        letter.setTo(recipients);
        letter.setSubject("Studyloom security alert");
        letter.setText(waiting.stream().map(Waiting::line).collect(Collectors.joining("\n")) + "\n\nReview at "
                + settings.url("/security") + "\n");
        try {
            server.send(letter);
        } catch (MailException failure) {
            LOG.warn("A security alert could not be mailed, and will be tried again: {}", failure.toString());
            return;
        }
        waiting.forEach(alert -> jdbc.sql("update security_alert set mailed = true where id = ?")
                .param(alert.id())
                .update());
    }
}
