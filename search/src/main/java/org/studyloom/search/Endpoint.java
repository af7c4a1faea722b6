package org.studyloom.search;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Base64;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** The address of a cluster or of Dashboards, with what it takes to be let in and to trust the other side. */
public final class Endpoint {
    private final URI url;
    private final @Nullable String authorization;
    private final @Nullable SSLContext tls;

    /**
     * @param authority a PEM file of the certificates to trust in place of the JDK's
     * @throws IllegalArgumentException if that file holds none
     */
    public Endpoint(URI url, @Nullable String username, @Nullable String password, @Nullable Path authority) {
        this.url = url;
        byte[] pair = (username + ":" + password).getBytes(StandardCharsets.UTF_8);
        authorization = username == null || password == null
                ? null
                : "Basic " + Base64.getEncoder().encodeToString(pair);
        tls = authority == null ? null : trusting(authority);
    }

    public URI url() {
        return url;
    }

    public Optional<String> authorization() {
        return Optional.ofNullable(authorization);
    }

    public Optional<SSLContext> tls() {
        return Optional.ofNullable(tls);
    }

    private static SSLContext trusting(Path file) {
        try (InputStream pem = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                store.setCertificateEntry("authority-" + store.size(), certificate);
            }
            if (store.size() == 0) {
                throw new IllegalArgumentException(file + " holds no certificate.");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalArgumentException(file + " cannot be read as PEM certificates.", e);
        }
    }
}
