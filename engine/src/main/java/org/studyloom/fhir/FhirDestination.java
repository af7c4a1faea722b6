package org.studyloom.fhir;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;
import org.studyloom.delivery.Delivery;
import org.studyloom.delivery.Destination;
import org.studyloom.delivery.Receipt;
import org.studyloom.study.Studies;

/** The send step of the delivery process. Each attempt sends the session as it stands then. */
@Component
class FhirDestination implements Destination {
    private final FhirServers servers;
    private final Studies studies;
    private final Bundles bundles;
    private final FhirClient client;

    FhirDestination(FhirServers servers, Studies studies, Bundles bundles, FhirClient client) {
        this.servers = servers;
        this.studies = studies;
        this.bundles = bundles;
        this.client = client;
    }

    @Override
    public String kind() {
        return FhirServers.KIND;
    }

    @Override
    public String name() {
        return "the FHIR server";
    }

    @Override
    public Map<UUID, Receipt> send(UUID targetId, List<Delivery> batch) {
        return servers.find(targetId)
                .map(server -> batch.stream()
                        .collect(Collectors.toMap(
                                Delivery::id,
                                delivery -> client.send(
                                        server,
                                        bundles.of(
                                                studies.get(server.studyId()), UUID.fromString(delivery.subject()))))))
                .orElseGet(() ->
                        Receipt.skipped("The FHIR server was disconnected.").forAll(batch));
    }
}
