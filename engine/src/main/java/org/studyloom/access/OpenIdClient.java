package org.studyloom.access;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jwt.JWT;
import com.nimbusds.jwt.JWTParser;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.Prompt;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Settings;

/** Speaks OpenID Connect's code flow with PKCE. Every call goes through the list of outbound addresses. */
@Component
class OpenIdClient {
    private static final Duration LIMIT = Duration.ofSeconds(10);

    private final OutboundAddresses outbound;
    private final URI returnAddress;

    /**
     * One visit to the provider, kept in the browser's session until it comes back.
     *
     * @param confirming the account that is proving itself again; null for a sign-in
     */
    record Trip(
            String state,
            String nonce,
            String verifier,
            Instant startedAt,
            @Nullable UUID confirming) {}

    /** @param email empty unless it counts as verified; asking for it may call the provider */
    record Identity(
            String subject,
            Supplier<Optional<String>> email,
            @Nullable Instant authenticatedAt) {}

    OpenIdClient(OutboundAddresses outbound, Settings settings) {
        this.outbound = outbound;
        this.returnAddress = URI.create(settings.url("/single-sign-on"));
    }

    URI returnAddress() {
        return returnAddress;
    }

    /** Reads the provider's own description, and refuses one that Studyloom could not use or may not call. */
    IdentityProvider discover(
            String name, @Nullable String issuer, String clientId, String secret, boolean trustEmails) {
        String base = secure(outbound.check("issuer", issuer))
                .toString()
                .replaceFirst("/*(/\\.well-known/openid-configuration)?$", "");
        JsonNode description;
        try {
            description = fetch(HttpRequest.newBuilder(URI.create(base + "/.well-known/openid-configuration")));
        } catch (Refusal failure) {
            throw Refusal.invalid("issuer", failure.getMessage());
        }
        String published = description.path("issuer").asText();
        if (!published.replaceFirst("/+$", "").equals(base)) {
            throw Refusal.invalid("issuer", "The provider at this address calls itself \"" + published + "\".");
        }
        List<String> methods = new ArrayList<>();
        description.path("token_endpoint_auth_methods_supported").forEach(method -> methods.add(method.asText()));
        return new IdentityProvider(
                name,
                published,
                clientId,
                secret,
                trustEmails,
                secure(Origin.parse("issuer", endpoint(description, "authorization_endpoint"))),
                secure(outbound.check("issuer", endpoint(description, "token_endpoint"))),
                secure(outbound.check("issuer", endpoint(description, "jwks_uri"))),
                description.hasNonNull("userinfo_endpoint")
                        ? secure(Origin.parse("issuer", endpoint(description, "userinfo_endpoint")))
                        : null,
                methods.contains("client_secret_post") && !methods.contains("client_secret_basic"));
    }

    /** Where to send the browser. A confirmation asks the provider not to rely on a session that it already has. */
    URI addressFor(IdentityProvider provider, Trip trip) {
        AuthenticationRequest.Builder request = new AuthenticationRequest.Builder(
                        ResponseType.CODE,
                        com.nimbusds.oauth2.sdk.Scope.parse("openid email"),
                        new ClientID(provider.clientId()),
                        returnAddress)
                .endpointURI(provider.authorizationEndpoint())
                .state(new State(trip.state()))
                .nonce(new Nonce(trip.nonce()))
                .codeChallenge(new CodeVerifier(trip.verifier()), CodeChallengeMethod.S256);
        if (trip.confirming() != null) {
            request.prompt(new Prompt(Prompt.Type.LOGIN)).maxAge(0);
        }
        return request.build().toURI();
    }

    /** Trades the code for an ID token, and checks its signature, issuer, audience, age and nonce. */
    Identity redeem(IdentityProvider provider, Trip trip, String code) {
        Map<String, List<String>> form = new LinkedHashMap<>();
        form.put("grant_type", List.of("authorization_code"));
        form.put("code", List.of(code));
        form.put("redirect_uri", List.of(returnAddress.toString()));
        form.put("code_verifier", List.of(trip.verifier()));
        ClientID client = new ClientID(provider.clientId());
        HttpRequest.Builder request = HttpRequest.newBuilder(provider.tokenEndpoint())
                .header(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_FORM_URLENCODED_VALUE);
        if (provider.secretInBody()) {
            form.put("client_id", List.of(provider.clientId()));
            form.put("client_secret", List.of(provider.clientSecret()));
        } else {
            request.header(
                    HttpHeaders.AUTHORIZATION,
                    new ClientSecretBasic(client, new Secret(provider.clientSecret())).toHTTPAuthorizationHeader());
        }
        JsonNode tokens = fetch(request.POST(HttpRequest.BodyPublishers.ofString(URLUtils.serializeParameters(form))));
        try {
            JWT token = JWTParser.parse(tokens.path("id_token").asText());
            if (!(token.getHeader().getAlgorithm() instanceof JWSAlgorithm algorithm)
                    || !JWSAlgorithm.Family.SIGNATURE.contains(algorithm)) {
                throw failure("sent an ID token that is not signed with its published keys.");
            }
            JWKSet keys = JWKSet.parse(
                    fetch(HttpRequest.newBuilder(provider.jwksUri())).toString());
            IDTokenClaimsSet claims = new IDTokenValidator(new Issuer(provider.issuer()), client, algorithm, keys)
                    .validate(token, new Nonce(trip.nonce()));
            String subject = claims.getSubject().getValue();
            JsonNode known = Json.MAPPER.valueToTree(claims.toJSONObject());
            Date authenticated = claims.getAuthenticationTime();
            return new Identity(
                    subject,
                    SingletonSupplier.of(
                            () -> email(provider, known.has("email") ? known : userinfo(provider, tokens, subject))),
                    authenticated == null ? null : authenticated.toInstant());
        } catch (ParseException | BadJOSEException | JOSEException e) {
            throw failure("sent an ID token that is not valid: " + e.getMessage());
        }
    }

    private static Optional<String> email(IdentityProvider provider, JsonNode claims) {
        return Optional.ofNullable(claims.path("email").textValue())
                .filter(email ->
                        provider.trustEmails() || claims.path("email_verified").asBoolean());
    }

    /** The standard lets a provider leave the address out of the ID token, and give it only here. */
    private JsonNode userinfo(IdentityProvider provider, JsonNode tokens, String subject) {
        URI endpoint = provider.userinfoEndpoint();
        if (endpoint == null) {
            return Json.MAPPER.createObjectNode();
        }
        JsonNode claims = fetch(HttpRequest.newBuilder(endpoint)
                .header(
                        HttpHeaders.AUTHORIZATION,
                        "Bearer " + tokens.path("access_token").asText()));
        if (!subject.equals(claims.path("sub").asText())) {
            throw failure("described someone other than the person who signed in.");
        }
        return claims;
    }

    private JsonNode fetch(HttpRequest.Builder request) {
        HttpResponse<String> reply;
        try {
            reply = outbound.send(
                    request.header(HttpHeaders.ACCEPT, MediaType.APPLICATION_JSON_VALUE)
                            .timeout(LIMIT)
                            .build(),
                    HttpResponse.BodyHandlers.ofString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw failure("could not be reached.");
        } catch (IOException e) {
            throw failure("could not be reached.");
        }
        try {
            JsonNode body = Json.MAPPER.readTree(reply.body());
            if (reply.statusCode() == HttpStatus.OK.value() && body.isObject()) {
                return body;
            }
            String error = body.path("error").asText();
            throw failure("answered with status " + reply.statusCode()
                    + (error.matches("\\w{1,40}") ? " (" + error + ")." : "."));
        } catch (JsonProcessingException e) {
            throw failure("answered with status " + reply.statusCode() + " and no JSON.");
        }
    }

    private static String endpoint(JsonNode description, String name) {
        if (!description.path(name).isTextual()) {
            throw Refusal.invalid("issuer", "The provider's description has no " + name + ".");
        }
        return description.path(name).asText();
    }

    /** Whoever could alter these replies on the way could sign in as anyone. */
    private static URI secure(URI url) {
        Origin origin = Origin.of(url);
        if (!origin.scheme().equals("https")
                && !Set.of("localhost", "127.0.0.1", "[::1]").contains(origin.host())) {
            throw Refusal.invalid("issuer", "An identity provider must use https, and " + origin + " does not.");
        }
        return url;
    }

    private static Refusal failure(String what) {
        return Refusal.of(HttpStatus.BAD_GATEWAY, "The identity provider " + what);
    }
}
