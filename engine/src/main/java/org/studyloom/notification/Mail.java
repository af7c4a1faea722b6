package org.studyloom.notification;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.UnsupportedEncodingException;
import java.time.Clock;
import java.util.Date;
import java.util.UUID;
import javax.net.ssl.SSLException;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.mail.MailAuthenticationException;
import org.springframework.mail.MailSendException;
import org.springframework.mail.javamail.JavaMailSender;
import org.springframework.mail.javamail.MimeMessageHelper;
import org.springframework.stereotype.Component;
import org.studyloom.notification.Receipt.Kind;
import org.studyloom.platform.Settings;

/** Sends plain-text email over SMTP. */
@Component
class Mail {
    private final @Nullable JavaMailSender server;
    private final String from;
    private final Clock clock;

    Mail(
            ObjectProvider<JavaMailSender> server,
            @Value("${studyloom.mail.from:}") String from,
            Settings settings,
            Clock clock) {
        this.server = server.getIfAvailable();
        this.from = from.isBlank() ? "studyloom@" + settings.baseUrl().getHost() : from;
        this.clock = clock;
    }

    boolean isConfigured() {
        return server != null;
    }

    Receipt send(UUID messageId, String address, Letter letter) {
        if (server == null) {
            return Receipt.failed(Kind.SERVICE_FAILING, "No mail server is configured.");
        }
        try {
            MimeMessage email = server.createMimeMessage();
            MimeMessageHelper parts = new MimeMessageHelper(email, "UTF-8");
            parts.setFrom(from, letter.sender().replaceAll("\\s+", " "));
            parts.setTo(address);
            parts.setSubject(letter.subject());
            parts.setText(letter.body());
            parts.setSentDate(Date.from(clock.instant()));
            // The same on every attempt, so that a mailbox can drop a second copy.
            email.setHeader("Message-ID", "<" + messageId + from.substring(from.indexOf('@')) + ">");
            email.setHeader("Auto-Submitted", "auto-generated");
            server.send(email);
            return Receipt.accepted(null);
        } catch (MailAuthenticationException e) {
            return Receipt.failed(Kind.SERVICE_FAILING, "The mail server refused Studyloom's username or password.");
        } catch (MailSendException e) {
            return explain(e.getMessageExceptions().length == 0 ? e : e.getMessageExceptions()[0]);
        } catch (MessagingException | UnsupportedEncodingException e) {
            return Receipt.failed(Kind.REJECTED, "The email address is not valid.");
        }
    }

    private static Receipt explain(Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SMTPAddressFailedException refused) {
                return explain(refused.getReturnCode(), String.valueOf(refused.getMessage()));
            }
            if (cause instanceof SSLException) {
                return Receipt.failed(
                        Kind.SERVICE_FAILING, "The mail server's TLS setup or certificate was not accepted.");
            }
            if (cause instanceof SMTPSendFailedException refused) {
                return notSending(refused.getReturnCode());
            }
        }
        return Receipt.failed(Kind.SERVICE_FAILING, "The mail server could not be reached.");
    }

    /** A server that is closing, wants a password or will not relay says so at the recipient, but means everyone. */
    private static Receipt explain(int code, String reply) {
        if (code == 421 || code == 530 || reply.matches("(?s)\\d{3}[ -][45]\\.[37]\\..*")) {
            return notSending(code);
        }
        return code >= 500
                ? Receipt.failed(Kind.REJECTED, "The mail server rejected the address (SMTP " + code + ").")
                : Receipt.failed(Kind.DEFERRED, "The mailbox cannot take mail just now (SMTP " + code + ").");
    }

    private static Receipt notSending(int code) {
        return Receipt.failed(Kind.SERVICE_FAILING, "The mail server refused to send (SMTP " + code + ").");
    }
}
