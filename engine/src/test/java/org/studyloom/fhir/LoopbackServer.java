package org.studyloom.fhir;

import ca.uhn.fhir.rest.annotation.Transaction;
import ca.uhn.fhir.rest.annotation.TransactionParam;
import ca.uhn.fhir.rest.api.server.RequestDetails;
import ca.uhn.fhir.rest.server.RestfulServer;
import ca.uhn.fhir.rest.server.exceptions.AuthenticationException;
import ca.uhn.fhir.rest.server.exceptions.BaseServerResponseException;
import ca.uhn.fhir.rest.server.exceptions.InvalidRequestException;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.hl7.fhir.r4.model.Bundle;
import org.hl7.fhir.r4.model.Reference;
import org.hl7.fhir.r4.model.Resource;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.web.embedded.tomcat.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServer;

/**
 * HAPI's plain server on loopback, storing in memory as the FHIR specification says: a PUT replaces what has its id, and
 * a POST adds. Like HAPI's database server, it refuses a reference to something that it does not have.
 */
public final class LoopbackServer implements AutoCloseable {
    static final String TOKEN = "a-secret-token";

    final Map<String, Resource> stored = new ConcurrentHashMap<>();
    volatile int transactions;

    /** Thrown once, after the next transaction has been stored. */
    volatile @Nullable BaseServerResponseException fault;

    private final WebServer web;

    LoopbackServer() {
        RestfulServer hapi = new RestfulServer(Hapi.CONTEXT);
        hapi.registerProvider(this);
        TomcatServletWebServerFactory factory = new TomcatServletWebServerFactory(0);
        factory.setAddress(InetAddress.getLoopbackAddress());
        web = factory.getWebServer(context -> context.addServlet("fhir", hapi).addMapping("/fhir/*"));
        web.start();
    }

    String url() {
        return "http://127.0.0.1:" + web.getPort() + "/fhir";
    }

    <R extends Resource> List<R> all(Class<R> type) {
        return stored.values().stream().filter(type::isInstance).map(type::cast).toList();
    }

    @Transaction
    public Bundle transaction(@TransactionParam Bundle bundle, RequestDetails request) {
        if (!("Bearer " + TOKEN).equals(request.getHeader("Authorization"))) {
            throw new AuthenticationException();
        }
        transactions++;
        Bundle reply = new Bundle().setType(Bundle.BundleType.TRANSACTIONRESPONSE);
        for (Bundle.BundleEntryComponent entry : bundle.getEntry()) {
            for (Reference reference :
                    Hapi.CONTEXT.newTerser().getAllPopulatedChildElementsOfType(entry.getResource(), Reference.class)) {
                if (!stored.containsKey(reference.getReference())) {
                    throw new InvalidRequestException("Unknown " + reference.getReference());
                }
            }
            boolean put = entry.getRequest().getMethod() == Bundle.HTTPVerb.PUT;
            String path =
                    put ? entry.getRequest().getUrl() : entry.getResource().fhirType() + "/" + UUID.randomUUID();
            boolean created = stored.put(path, entry.getResource()) == null;
            reply.addEntry()
                    .getResponse()
                    .setStatus(created ? "201 Created" : "200 OK")
                    .setLocation(path);
        }
        BaseServerResponseException once = fault;
        fault = null;
        if (once != null) {
            throw once;
        }
        return reply;
    }

    @Override
    public void close() {
        web.stop();
        web.destroy();
    }
}
