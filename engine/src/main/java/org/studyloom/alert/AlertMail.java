package org.studyloom.alert;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.mail.MailException;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Mailer;
import org.studyloom.platform.Settings;
import org.studyloom.platform.Sql;

/** Mails new alerts to the addresses in {@code studyloom.alerts.email}, several in one letter. */
@Component
class AlertMail {
    private static final Logger LOG = LoggerFactory.getLogger(AlertMail.class);
    private static final Duration PAUSE = Duration.ofMinutes(1);

    private final Mailer mailer;
    private final List<String> recipients;
    private final Settings settings;
    private final JdbcClient jdbc;
    private final Clock clock;
    private Instant notBefore = Instant.MIN;

    private record Waiting(UUID id, String line) {}

    AlertMail(
            Mailer mailer,
            @Value("${studyloom.alerts.email:}") String recipients,
            Settings settings,
            JdbcClient jdbc,
            Clock clock) {
        this.mailer = mailer;
        this.recipients =
                recipients.isBlank() ? List.of() : List.of(recipients.strip().split("[,;\\s]+"));
        this.settings = settings;
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /** An alert is marked only once it has been sent: twice is better than never. */
    void sendWaiting() {
        if (!mailer.isSetUp() || recipients.isEmpty() || clock.instant().isBefore(notBefore)) {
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
        String text = waiting.stream().map(Waiting::line).collect(Collectors.joining("\n")) + "\n\nReview at "
                + settings.url("/security") + "\n";
        try {
            mailer.send(recipients, "Studyloom security alert", text);
        } catch (MailException failure) {
            LOG.warn("A security alert could not be mailed, and will be tried again", failure);
            return;
        }
        waiting.forEach(alert -> jdbc.sql("update security_alert set mailed = true where id = ?")
                .param(alert.id())
                .update());
    }
}
