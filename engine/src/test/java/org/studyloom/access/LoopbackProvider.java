package org.studyloom.access;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.pkce.CodeChallenge;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Date;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.http.HttpHeaders;
import org.studyloom.platform.Json;

/** An OpenID Connect provider on loopback that issues whatever token a test asks for, wrong ones included. */
final class LoopbackProvider implements AutoCloseable {
    static final String CLIENT = "studyloom";
    static final String SECRET = "client-secret";

    private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    private final ECKey key = newKey();
    private final Map<String, String> tokensByCodeAndChallenge = new ConcurrentHashMap<>();

    enum Signing {
        RIGHT_KEY,
        ANOTHER_KEY,
        NONE
    }

    LoopbackProvider() throws IOException, JOSEException {
        String description = Json.write(Map.of(
                "issuer", issuer(),
                "authorization_endpoint", issuer() + "/authorize",
                "token_endpoint", issuer() + "/token",
                "jwks_uri", issuer() + "/keys"));
        server.createContext("/.well-known/openid-configuration", exchange -> reply(exchange, 200, description));
        server.createContext("/keys", exchange -> reply(exchange, 200, new JWKSet(key.toPublicJWK()).toString()));
        server.createContext("/token", this::redeem);
        server.createContext("/moved", exchange -> {
            exchange.getResponseHeaders().add("Location", issuer() + "/.well-known/openid-configuration");
            reply(exchange, 302, "Moved");
        });
        server.start();
    }

    String issuer() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Stands for the person signing in at the provider. Gives what it sends the browser back with. */
    Map<String, String> authorize(AuthenticationRequest request, Signing signing, Map<String, Object> claims)
            throws JOSEException {
        // The library that checks tokens reads the real time.
        Instant now = Instant.now();
        JWTClaimsSet.Builder all = new JWTClaimsSet.Builder()
                .issuer(issuer())
                .audience(request.getClientID().getValue())
                .issueTime(Date.from(now))
                .expirationTime(Date.from(now.plusSeconds(600)))
                .claim("nonce", request.getNonce().getValue());
        claims.forEach(all::claim);
        SignedJWT signed = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.ES256).keyID("one").build(), all.build());
        signed.sign(new ECDSASigner(signing == Signing.RIGHT_KEY ? key : newKey()));
        String code = UUID.randomUUID().toString();
        tokensByCodeAndChallenge.put(
                code + request.getCodeChallenge(),
                signing == Signing.NONE ? new PlainJWT(all.build()).serialize() : signed.serialize());
        return Map.of("code", code, "state", request.getState().getValue());
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void redeem(HttpExchange exchange) throws IOException {
        var form =
                URLUtils.parseParameters(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
        var challenge = CodeChallenge.compute(
                CodeChallengeMethod.S256,
                new CodeVerifier(form.get("code_verifier").get(0)));
        String token = tokensByCodeAndChallenge.remove(form.get("code").get(0) + challenge);
        String basic = "Basic " + HttpHeaders.encodeBasicAuth(CLIENT, SECRET, StandardCharsets.UTF_8);
        if (!basic.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            reply(exchange, 401, "{\"error\": \"invalid_client\"}");
        } else if (token == null) {
            reply(exchange, 400, "{\"error\": \"invalid_grant\"}");
        } else {
            reply(
                    exchange,
                    200,
                    Json.write(Map.of("access_token", "unused", "token_type", "Bearer", "id_token", token)));
        }
    }

    private static ECKey newKey() throws JOSEException {
        return new ECKeyGenerator(Curve.P_256).keyID("one").generate();
    }

    private static void reply(HttpExchange exchange, int status, String body) throws IOException {
        byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
        exchange.close();
    }
}
