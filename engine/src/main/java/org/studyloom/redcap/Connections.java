package org.studyloom.redcap;

import java.net.URI;
import java.time.Clock;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.studyloom.access.OutboundAddresses;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.delivery.Outbox;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;
import org.studyloom.study.Site;
import org.studyloom.study.Studies;

/** Connects sites to REDCap projects. Callers check permissions, and have no transaction open. */
@Service
public class Connections {
    private final ConnectionRows rows;
    private final Placements placements;
    private final OutboundAddresses addresses;
    private final Studies studies;
    private final Outbox outbox;
    private final Trail trail;
    private final Transactions transactions;
    private final Clock clock;

    Connections(
            ConnectionRows rows,
            Placements placements,
            OutboundAddresses addresses,
            Studies studies,
            Outbox outbox,
            Trail trail,
            Transactions transactions,
            Clock clock) {
        this.rows = rows;
        this.placements = placements;
        this.addresses = addresses;
        this.studies = studies;
        this.outbox = outbox;
        this.trail = trail;
        this.transactions = transactions;
        this.clock = clock;
    }

    public Optional<URI> address(UUID siteId) {
        return rows.at(siteId).map(Connection::url);
    }

    /**
     * Stores only an address and a token that work, and then retries what had failed.
     *
     * @param givenToken empty keeps the stored one, which is never sent to another address
     */
    public void connect(Site site, @Nullable String address, @Nullable String givenToken) {
        URI url =
                addresses.check("url", Refusal.requiredText("url", address, 500).replaceFirst("/api$", "/api/"));
        if (url.getRawQuery() != null || url.getRawFragment() != null) {
            throw Refusal.invalid(
                    "url", "Give the API's address, which ends in /api/, and not that of a project's page.");
        }
        Optional<Connection> before = rows.at(site.id());
        boolean newToken = givenToken != null && !givenToken.isBlank();
        String token = newToken
                ? Objects.requireNonNull(givenToken).strip()
                : before.filter(old -> old.url().equals(url))
                        .map(rows::token)
                        .orElseThrow(() -> Refusal.invalid("token", "Give the project's API token for this address."));
        if (!token.matches("[0-9A-Fa-f]{32}")) {
            throw Refusal.invalid("token", "A project's API token is 32 digits and letters from A to F.");
        }
        Project project = read(rows.api(url, token));
        Connection connection = new Connection(
                before.map(Connection::id).orElseGet(UUID::randomUUID),
                site.studyId(),
                site.id(),
                url,
                ConnectionSettings.DEFAULT,
                clock.instant());
        transactions.run(() -> {
            before.filter(old -> !old.url().getHost().equalsIgnoreCase(url.getHost())
                            || !rows.project(old).id().equals(project.id()))
                    .ifPresent(other -> placements.forget(site.id()));
            rows.save(connection, token, project);
            trail.record(audit(site, connection, "redcap.connected", " connected to REDCap")
                    .change("url", before.map(old -> old.url().toString()).orElse(null), url.toString())
                    .detail("project", project.title())
                    .detail("new_token", newToken));
            outbox.resume(connection.id());
        });
    }

    public void configure(Site site, ConnectionSettings settings) {
        Connection connection = rows.require(site.id());
        settings.check(studies.get(site.studyId()), rows.project(connection).dictionary());
        ConnectionSettings before = connection.settings();
        String group = settings.dataAccessGroup();
        if (group != null && !group.equals(before.dataAccessGroup())) {
            rows.api(connection)
                    .groups()
                    .filter(groups -> !groups.contains(group))
                    .ifPresent(groups -> {
                        throw Refusal.invalid(
                                "data_access_group",
                                "The project has no group named " + group + ". It has "
                                        + (groups.isEmpty() ? "none" : String.join(", ", groups)) + ".");
                    });
        }
        transactions.run(() -> {
            rows.setSettings(connection.id(), settings);
            trail.record(audit(site, connection, "redcap.settings_changed", ": REDCap settings changed")
                    .change("data_access_group", before.dataAccessGroup(), group)
                    .change("creates_records", before.createsRecords(), settings.createsRecords())
                    .change("pull", before.pull(), settings.pull())
                    .change("arms", before.arms(), settings.arms())
                    .change("phone_country", before.phoneCountry(), settings.phoneCountry()));
        });
    }

    /** Reads the project's structure again, which also shows that the address and the token work. */
    void test(Site site) {
        Connection connection = rows.require(site.id());
        rows.setProject(connection.id(), read(rows.api(connection)), clock.instant());
    }

    void disconnect(Site site) {
        transactions.run(() -> {
            Connection connection = rows.require(site.id());
            rows.delete(connection.id());
            placements.forgetContent(site.id());
            outbox.abandon(connection.id(), "The site was disconnected from REDCap.");
            trail.record(audit(site, connection, "redcap.disconnected", " disconnected from REDCap"));
        });
    }

    private static Project read(RedcapApi api) {
        try {
            return api.project();
        } catch (RedcapFault fault) {
            throw fault.refusal();
        }
    }

    private static AuditEntry audit(Site site, Connection connection, String action, String what) {
        return AuditEntry.of(action, site.name() + what)
                .study(site.studyId())
                .site(site.id())
                .subject("redcap_connection", connection.id());
    }
}
