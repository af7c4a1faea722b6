package org.studyloom.faults;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.studyloom.embedded.Ports;
import org.studyloom.redcap.mapping.Dictionaries;
import org.studyloom.redcap.standin.StandIn;
import org.studyloom.redcap.standin.StandInProject;
import org.subethamail.smtp.MessageContext;
import org.subethamail.smtp.server.SMTPServer;

/** A mail server and a REDCap on loopback. They hang at the worst moment: having taken what was sent, before saying so. */
final class Outside implements AutoCloseable {
    final StandInProject project = new StandInProject(Dictionaries.clinic()).repeating("", "tests");
    final int mailPort = Ports.free();

    private final StandIn redcap;
    private final SMTPServer mail;
    private final Map<UUID, Integer> copies = new HashMap<>();
    private volatile CompletableFuture<Void> answering = CompletableFuture.completedFuture(null);
    private @Nullable String hangsOn;
    private @Nullable UUID hung;

    Outside() throws IOException {
        redcap = new StandIn(project, 0, () -> answering.join());
        mail = SMTPServer.port(mailPort)
                .bindAddress(InetAddress.getByName(Ports.LOOPBACK))
                .hostName("localhost")
                .insertReceivedHeaders(false)
                .messageHandler(this::receive)
                .build();
        mail.start();
    }

    String redcapUrl() {
        return redcap.url();
    }

    /** REDCap hangs for every node, and the mail server on this node's next message. */
    synchronized void hang(Node node) {
        answering = new CompletableFuture<>();
        hangsOn = node.name;
        hung = null;
    }

    synchronized Optional<UUID> hungMessage() {
        return Optional.ofNullable(hung);
    }

    void answerAgain() {
        answering.complete(null);
    }

    /** How often each message has come, by the id in its {@code Message-ID}. */
    synchronized Map<UUID, Integer> copies() {
        return Map.copyOf(copies);
    }

    synchronized void count(UUID message) {
        copies.merge(message, 1, Integer::sum);
    }

    @Override
    public void close() {
        answerAgain();
        mail.stop();
        redcap.close();
    }

    private void receive(MessageContext context, String from, String to, byte[] data) {
        UUID id;
        try {
            id = UUID.fromString(new MimeMessage(null, new ByteArrayInputStream(data))
                    .getMessageID()
                    .substring(1, 37));
        } catch (MessagingException e) {
            throw new IllegalStateException(e);
        }
        count(id);
        if (isToHang(id, context.getHelo().orElse(""))) {
            answering.join();
        }
    }

    private synchronized boolean isToHang(UUID id, String node) {
        if (!node.equals(hangsOn)) {
            return false;
        }
        hangsOn = null;
        hung = id;
        return true;
    }
}
