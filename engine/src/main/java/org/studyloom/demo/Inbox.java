package org.studyloom.demo;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;
import org.studyloom.embedded.DataFolder;
import org.studyloom.embedded.Ports;
import org.studyloom.platform.Json;
import org.studyloom.platform.Settings;
import org.subethamail.smtp.MessageContext;
import org.subethamail.smtp.RejectException;
import org.subethamail.smtp.server.SMTPServer;

/** An SMTP server on loopback that passes nothing on. It keeps each email as a file, so they outlast a restart. */
@Component
@OnlyInDemo
class Inbox implements AutoCloseable {
    private static final Pattern LINK = Pattern.compile("https?://\\S+");

    record Email(int id, Instant receivedAt, String to, String subject, String text, List<String> links) {}

    private final List<Email> newestFirst = new ArrayList<>();
    private final Path folder;
    private final Clock clock;
    private final SMTPServer server;

    Inbox(Settings settings, Clock clock, @Value("${spring.mail.port}") int port) throws IOException {
        this.clock = clock;
        folder = Files.createDirectories(settings.dataDir().resolve("inbox"));
        while (Files.exists(nextFile())) {
            newestFirst.add(0, Json.read(Files.readString(nextFile()), Email.class));
        }
        server = SMTPServer.port(port)
                .bindAddress(InetAddress.getByName(Ports.LOOPBACK))
                .hostName("localhost")
                .insertReceivedHeaders(false)
                .messageHandler(this::receive)
                .build();
        server.start();
    }

    /** Those whose address contains the text. */
    synchronized List<Email> sentTo(String address) {
        return newestFirst.stream()
                .filter(email -> email.to().contains(address))
                .toList();
    }

    @Override
    public void close() {
        server.stop();
    }

    private synchronized void receive(MessageContext context, String from, String to, byte[] data)
            throws RejectException {
        try {
            MimeMessage message = new MimeMessage(null, new ByteArrayInputStream(data));
            String text = message.getContent().toString().replace("\r\n", "\n");
            List<String> links =
                    LINK.matcher(text).results().map(MatchResult::group).toList();
            Email email = new Email(newestFirst.size() + 1, clock.instant(), to, message.getSubject(), text, links);
            DataFolder.write(nextFile(), Json.write(email));
            newestFirst.add(0, email);
        } catch (IOException | MessagingException e) {
            throw new RejectException(451, "The demo's inbox could not keep this email");
        }
    }

    private Path nextFile() {
        return folder.resolve(newestFirst.size() + 1 + ".json");
    }
}
