package org.studyloom.platform;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.UnsupportedEncodingException;
import java.time.Clock;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.mail.MailParseException;
import org.springframework.mail.MailSendException;
import org.springframework.mail.javamail.JavaMailSender;
import org.springframework.mail.javamail.MimeMessageHelper;
import org.springframework.stereotype.Component;

/** Hands plain-text email to the SMTP server, if one is configured. Call it outside any transaction. */
@Component
public class Mailer {
    private final @Nullable JavaMailSender server;
    private final String from;
    private final Clock clock;

    Mailer(
            ObjectProvider<JavaMailSender> server,
            @Value("${studyloom.mail.from:}") String from,
            Settings settings,
            Clock clock) {
        this.server = server.getIfAvailable();
        this.from = from.isBlank() ? "studyloom@" + settings.baseUrl().getHost() : from;
        this.clock = clock;
    }

    public boolean isSetUp() {
        return server != null;
    }

    /** Sends a new email in Studyloom's own name. */
    public void send(List<String> to, String subject, String text) {
        send(UUID.randomUUID(), "Studyloom", to, subject, text);
    }

    /**
     * Throws {@link MailParseException} for an address that is not valid, and another of Spring's mail exceptions if
     * the server did not take the email.
     *
     * @param id the same on every attempt, so that a mailbox can drop a second copy
     */
    public void send(UUID id, String senderName, List<String> to, String subject, String text) {
        if (server == null) {
            throw new MailSendException("No mail server is configured.");
        }
        MimeMessage email = server.createMimeMessage();
        try {
            MimeMessageHelper parts = new MimeMessageHelper(email, "UTF-8");
            parts.setFrom(from, senderName.replaceAll("\\s+", " "));
            parts.setTo(to.toArray(String[]::new));
            parts.setSubject(subject);
            parts.setText(text);
            parts.setSentDate(Date.from(clock.instant()));
            email.setHeader("Message-ID", "<" + id + from.substring(Math.max(0, from.indexOf('@'))) + ">");
            email.setHeader("Auto-Submitted", "auto-generated");
        } catch (MessagingException | UnsupportedEncodingException e) {
            throw new MailParseException(e);
        }
        server.send(email);
    }
}
