package org.studyloom.access;

import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.mail.MailException;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Mailer;

/** Emails staff about their accounts. It sends at once and keeps no copy, because the text holds a secret link. */
@Component
class StaffMail {
    private static final Logger LOG = LoggerFactory.getLogger(StaffMail.class);

    private final Mailer mailer;

    StaffMail(Mailer mailer) {
        this.mailer = mailer;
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
        return mailer.isSetUp();
    }

    /** Gives the cause if it was not sent. Call it outside any transaction. */
    Optional<String> send(String to, String subject, String text) {
        if (!isSetUp()) {
            return Optional.of("No mail server is configured.");
        }
        try {
            mailer.send(List.of(to), subject, text);
            return Optional.empty();
        } catch (MailException e) {
            LOG.warn("An email to a member of staff was not sent", e);
            return Optional.of("The mail server did not take the email. The server's log has the cause.");
        }
    }
}
