package org.studyloom.access;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.UnsupportedEncodingException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.mail.MailException;
import org.springframework.mail.javamail.JavaMailSender;
import org.springframework.mail.javamail.MimeMessageHelper;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Settings;

/** Emails staff about their accounts. It sends at once and keeps no copy, because the text holds a secret link. */
@Component
class StaffMail {
    private static final Logger LOG = LoggerFactory.getLogger(StaffMail.class);

    private final @Nullable JavaMailSender server;
    private final String from;

    StaffMail(ObjectProvider<JavaMailSender> server, @Value("${studyloom.mail.from:}") String from, Settings settings) {
        this.server = server.getIfAvailable();
        this.from = from.isBlank() ? "studyloom@" + settings.baseUrl().getHost() : from;
    }

    static boolean isAddress(String text) {
        try {
            InternetAddress parsed = new InternetAddress(text, true);
            return !parsed.isGroup() && text.equals(parsed.getAddress());
        } catch (AddressException e) {
            return false;
        }
    }

    boolean isSetUp() {
        return server != null;
    }

    /** Gives the cause if it was not sent. Call it outside any transaction. */
    Optional<String> send(String to, String subject, String text) {
        if (server == null) {
            return Optional.of("No mail server is configured.");
        }
        try {
            MimeMessage email = server.createMimeMessage();
            MimeMessageHelper parts = new MimeMessageHelper(email, "UTF-8");
            parts.setFrom(from, "Studyloom");
            parts.setTo(to);
            parts.setSubject(subject);
            parts.setText(text);
            email.setHeader("Auto-Submitted", "auto-generated");
            server.send(email);
            return Optional.empty();
        } catch (MailException | MessagingException | UnsupportedEncodingException e) {
            LOG.warn("An email to a member of staff was not sent: {}", e.getMessage());
            return Optional.of("The mail server did not take the email. The server's log has the cause.");
        }
    }
}
