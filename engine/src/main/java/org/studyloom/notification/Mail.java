package org.studyloom.notification;

import java.util.List;
import java.util.UUID;
import javax.net.ssl.SSLException;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.springframework.mail.MailAuthenticationException;
import org.springframework.mail.MailParseException;
import org.springframework.mail.MailSendException;
import org.springframework.stereotype.Component;
import org.studyloom.notification.Receipt.Kind;
import org.studyloom.platform.Mailer;

/** Emails participants, and says what the mail server's answer means for a message. */
@Component
class Mail {
    private final Mailer mailer;

    Mail(Mailer mailer) {
        this.mailer = mailer;
    }

    boolean isConfigured() {
        return mailer.isSetUp();
    }

    Receipt send(UUID messageId, String address, Letter letter) {
        if (!isConfigured()) {
            return Receipt.failed(Kind.SERVICE_FAILING, "No mail server is configured.");
        }
        try {
            mailer.send(messageId, letter.sender(), List.of(address), letter.subject(), letter.body());
            return Receipt.accepted(null);
        } catch (MailAuthenticationException e) {
            return Receipt.failed(Kind.SERVICE_FAILING, "The mail server refused Studyloom's username or password.");
        } catch (MailSendException e) {
            return explain(e.getMessageExceptions().length == 0 ? e : e.getMessageExceptions()[0]);
        } catch (MailParseException e) {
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
