package org.studyloom.fhir;

import ca.uhn.fhir.parser.DataFormatException;
import ca.uhn.fhir.rest.api.EncodingEnum;
import ca.uhn.fhir.rest.client.apache.ApacheRestfulClientFactory;
import ca.uhn.fhir.rest.client.api.IGenericClient;
import ca.uhn.fhir.rest.client.api.ServerValidationModeEnum;
import ca.uhn.fhir.rest.client.exceptions.FhirClientConnectionException;
import ca.uhn.fhir.rest.client.interceptor.BearerTokenAuthInterceptor;
import ca.uhn.fhir.rest.server.exceptions.BaseServerResponseException;
import java.io.IOException;
import java.util.function.Function;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;
import org.hl7.fhir.r4.model.Bundle;
import org.hl7.fhir.r4.model.CapabilityStatement;
import org.hl7.fhir.r4.model.OperationOutcome;
import org.springframework.stereotype.Component;
import org.studyloom.access.OutboundAddresses;
import org.studyloom.delivery.Receipt;

/** Calls a FHIR server with HAPI's client, and says what its answer means for a delivery. */
@Component
class FhirClient {
    private static final int CONNECT_MS = 10_000;
    private static final int READ_MS = 60_000;

    private final OutboundAddresses addresses;

    FhirClient(OutboundAddresses addresses) {
        this.addresses = addresses;
    }

    Receipt send(FhirServers.Server server, Bundle transaction) {
        return call(server, client -> {
            Bundle reply = client.transaction().withBundle(transaction).execute();
            long stored = reply.getEntry().stream()
                    .filter(entry ->
                            String.valueOf(entry.getResponse().getStatus()).startsWith("2"))
                    .count();
            int sent = transaction.getEntry().size();
            return stored == sent
                    ? Receipt.sent()
                    : Receipt.refused("The server confirmed only " + stored + " of " + sent + " resources.");
        });
    }

    /** Reads the server's capabilities, and sends no data. */
    Receipt test(FhirServers.Server server) {
        return call(server, client -> {
            CapabilityStatement can =
                    client.capabilities().ofType(CapabilityStatement.class).execute();
            String version = can.getFhirVersionElement().getValueAsString();
            return version != null && version.startsWith("4.0")
                    ? Receipt.sent()
                    : Receipt.misconfigured("The server does not speak FHIR R4.");
        });
    }

    /** A redirect is not followed, since it could lead off the list of allowed addresses. */
    private Receipt call(FhirServers.Server server, Function<IGenericClient, Receipt> request) {
        addresses.check("url", server.url());
        RequestConfig patience = RequestConfig.custom()
                .setConnectTimeout(CONNECT_MS)
                .setSocketTimeout(READ_MS)
                .build();
        try (CloseableHttpClient http = HttpClients.custom()
                .setDefaultRequestConfig(patience)
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableCookieManagement()
                .build()) {
            ApacheRestfulClientFactory factory = new ApacheRestfulClientFactory(Hapi.CONTEXT);
            factory.setServerValidationMode(ServerValidationModeEnum.NEVER);
            factory.setHttpClient(http);
            IGenericClient client = factory.newGenericClient(server.url());
            client.setEncoding(EncodingEnum.JSON);
            if (server.token() != null) {
                client.registerInterceptor(new BearerTokenAuthInterceptor(server.token()));
            }
            return request.apply(client);
        } catch (FhirClientConnectionException | IOException failure) {
            return failure.getCause() instanceof DataFormatException
                    ? notFhir()
                    : Receipt.passingFault("The server could not be reached, or did not answer in time.");
        } catch (BaseServerResponseException refusal) {
            return explain(refusal);
        }
    }

    /** The server's own words may quote a value, so they go into the log's content and not into the note. */
    private static Receipt explain(BaseServerResponseException refusal) {
        int status = refusal.getStatusCode();
        String answered = "The server answered " + status;
        if (status == 401 || status == 403) {
            return Receipt.stopped(answered + ": it does not accept the token, or the token may not write.");
        }
        if (status >= 500 || status == 408 || status == 409 || status == 429) {
            return Receipt.passingFault(answered + ".");
        }
        if (status < 400) {
            return notFhir();
        }
        if (status == 404 || status == 405) {
            return Receipt.misconfigured(
                    answered + ". Check that the address is its FHIR base, and that it takes transactions.");
        }
        return refusal.getOperationOutcome() instanceof OperationOutcome outcome
                ? Receipt.refused(answered + ". The log of deliveries has its reasons.")
                        .showing(Hapi.CONTEXT.newJsonParser().encodeResourceToString(outcome))
                : Receipt.refused(answered + ", and gave no reason.");
    }

    private static Receipt notFhir() {
        return Receipt.misconfigured("The answer was a redirect or a page, and not FHIR R4. Check the address.");
    }
}
