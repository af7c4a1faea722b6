package org.studyloom.access;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.function.SingletonSupplier;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;

/**
 * The servers that staff may send data to, as listed by an administrator. An address passes only if its scheme, host
 * and port are listed exactly, so the decision needs no lookup and no other spelling of a host gets through.
 */
@Service
public class OutboundAddresses {
    private static final int MAX_NOTE_LENGTH = 200;

    private final JdbcClient jdbc;
    private final Trail trail;
    private final Clock clock;
    private final SingletonSupplier<HttpClient> client = SingletonSupplier.of(() -> HttpClient.newBuilder()
            .followRedirects(HttpClient.Redirect.NEVER)
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build());

    record Allowed(UUID id, String origin, String note, String addedBy, Instant addedAt) {}

    OutboundAddresses(JdbcClient jdbc, Trail trail, Clock clock) {
        this.jdbc = jdbc;
        this.trail = trail;
        this.clock = clock;
    }

    /** The address if it is allowed, or else a refusal that names the field at {@code path}. */
    public URI check(String path, @Nullable String address) {
        URI url = Origin.parse(path, address);
        Origin origin = Origin.of(url);
        boolean listed = jdbc.sql("select exists (select from outbound_origin where origin = ?)")
                .param(origin.toString())
                .query(Boolean.class)
                .single();
        if (!listed) {
            throw Refusal.invalid(
                    path,
                    "Studyloom may not send data to " + origin
                            + ". A platform administrator can allow it under Outbound addresses.");
        }
        return url;
    }

    /** Checks the address again, since it may have left the list, and sends. A redirect is returned, not followed. */
    public <T> HttpResponse<T> send(HttpRequest request, HttpResponse.BodyHandler<T> body)
            throws IOException, InterruptedException {
        check("url", request.uri().toString());
        return client.obtain().send(request, body);
    }

    /** Lists the server of an address, if it is not listed yet. The caller checks the permission. */
    @Transactional
    public void allow(@Nullable String address, @Nullable String note) {
        String origin = Origin.of(Origin.parse("address", address)).toString();
        String why = Refusal.requiredText("note", note, MAX_NOTE_LENGTH);
        UUID id = UUID.randomUUID();
        int added = jdbc.sql("insert into outbound_origin values (?, ?, ?, ?, ?) on conflict do nothing")
                .params(id, origin, why, Actor.current().name(), Sql.time(clock.instant()))
                .update();
        if (added > 0) {
            trail.record(AuditEntry.of("outbound_address.allowed", "Sending data to " + origin + " was allowed")
                    .subject("outbound_address", id)
                    .reason(why));
        }
    }

    /** Takes the server of an address off the list. The caller checks the permission. */
    @Transactional
    public void remove(String address) {
        String origin = Origin.of(Origin.parse("address", address)).toString();
        jdbc.sql("delete from outbound_origin where origin = ? returning id")
                .param(origin)
                .query(UUID.class)
                .optional()
                .ifPresent(id -> trail.record(
                        AuditEntry.of("outbound_address.removed", "Sending data to " + origin + " was stopped")
                                .subject("outbound_address", id)));
    }

    List<Allowed> all() {
        return jdbc.sql("select * from outbound_origin order by origin")
                .query((row, number) -> new Allowed(
                        Sql.id(row, "id"),
                        row.getString("origin"),
                        row.getString("note"),
                        row.getString("added_by"),
                        Sql.instant(row, "added_at")))
                .list();
    }
}
