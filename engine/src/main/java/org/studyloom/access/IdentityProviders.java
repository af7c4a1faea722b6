package org.studyloom.access;

import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Secrets;

/** Keeps the one {@link IdentityProvider}. */
@Service
class IdentityProviders {
    private static final String SECRET_OWNER = "identity_provider";

    private final JdbcClient jdbc;
    private final Secrets secrets;
    private final Trail trail;

    IdentityProviders(JdbcClient jdbc, Secrets secrets, Trail trail) {
        this.jdbc = jdbc;
        this.secrets = secrets;
        this.trail = trail;
    }

    Optional<IdentityProvider> find() {
        return jdbc.sql("select * from identity_provider")
                .query((row, number) -> new IdentityProvider(
                        row.getString("name"),
                        row.getString("issuer"),
                        row.getString("client_id"),
                        secrets.decrypt(row.getBytes("client_secret"), SECRET_OWNER),
                        row.getBoolean("trust_emails"),
                        URI.create(row.getString("authorization_endpoint")),
                        URI.create(row.getString("token_endpoint")),
                        URI.create(row.getString("jwks_uri")),
                        Optional.ofNullable(row.getString("userinfo_endpoint"))
                                .map(URI::create)
                                .orElse(null),
                        row.getBoolean("secret_in_body")))
                .optional();
    }

    IdentityProvider get() {
        return find().orElseThrow(() -> Refusal.conflict("Single sign-on is not set up."));
    }

    @Transactional
    void save(IdentityProvider next) {
        Optional<IdentityProvider> last = find();
        jdbc.sql("delete from identity_provider").update();
        jdbc.sql("insert into identity_provider values (true, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")
                .params(
                        next.name(),
                        next.issuer(),
                        next.clientId(),
                        secrets.encrypt(next.clientSecret(), SECRET_OWNER),
                        next.trustEmails(),
                        next.authorizationEndpoint().toString(),
                        next.tokenEndpoint().toString(),
                        next.jwksUri().toString(),
                        Objects.toString(next.userinfoEndpoint(), null),
                        next.secretInBody())
                .update();
        if (last.filter(old ->
                        old.issuer().equals(next.issuer()) && old.clientId().equals(next.clientId()))
                .isEmpty()) {
            forgetSubjects();
        }
        trail.record(AuditEntry.of("sign_in.provider_saved", "Single sign-on was set up with " + next.name())
                .change("name", last.map(IdentityProvider::name).orElse(null), next.name())
                .change("issuer", last.map(IdentityProvider::issuer).orElse(null), next.issuer())
                .change("client_id", last.map(IdentityProvider::clientId).orElse(null), next.clientId())
                .change("trust_emails", last.map(IdentityProvider::trustEmails).orElse(null), next.trustEmails())
                .detail(
                        "secret_changed",
                        last.filter(old -> old.clientSecret().equals(next.clientSecret()))
                                .isEmpty()));
    }

    @Transactional
    void remove() {
        IdentityProvider last = get();
        jdbc.sql("delete from identity_provider").update();
        forgetSubjects();
        trail.record(AuditEntry.of("sign_in.provider_removed", "Single sign-on with " + last.name() + " was removed"));
    }

    /**
     * A subject means nothing at another provider. Whoever chooses the provider could choose one that names them as
     * anybody, so this counts as their help with every such account that was in use.
     */
    private void forgetSubjects() {
        jdbc.sql("""
                with forgotten as (
                    update account set provider_subject = null, assisted_by = ? where provider_subject is not null
                    returning id),
                spent as (delete from account_token where account_id in (select id from forgotten))
                delete from spring_session where principal_name in (select id::text from forgotten)
                """).param(Actor.current().id()).update();
    }
}
