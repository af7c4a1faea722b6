package org.studyloom.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.studyloom.embedded.Ports;

/** An SMTP server on loopback that accepts every message and keeps none, so that mail does not count in the heap. */
final class MailSink implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(MailSink.class);

    private final ServerSocket server = new ServerSocket(0, 0, InetAddress.getByName(Ports.LOOPBACK));

    MailSink() throws IOException {
        inBackground(this::listen);
    }

    int port() {
        return server.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private void listen() {
        try {
            while (true) {
                Socket sender = server.accept();
                inBackground(() -> converse(sender));
            }
        } catch (IOException closed) {
            LOG.debug("The mail sink has stopped", closed);
        }
    }

    private static void converse(Socket sender) {
        try (sender) {
            var in = new BufferedReader(new InputStreamReader(sender.getInputStream(), StandardCharsets.ISO_8859_1));
            OutputStream out = sender.getOutputStream();
            reply(out, "220 Ready");
            boolean inMessage = false;
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (!inMessage || line.equals(".")) {
                    inMessage = line.equals("DATA");
                    reply(out, inMessage ? "354 Go on" : line.equals("QUIT") ? "221 Bye" : "250 OK");
                }
            }
        } catch (IOException gone) {
            LOG.debug("A sender left the mail sink", gone);
        }
    }

    private static void reply(OutputStream out, String line) throws IOException {
        out.write((line + "\r\n").getBytes(StandardCharsets.US_ASCII));
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "Mail sink");
        thread.setDaemon(true);
        thread.start();
    }
}
