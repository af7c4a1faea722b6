package org.studyloom.access;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * The OpenID Connect provider that staff may sign in through, with the endpoints that it published when it was saved.
 *
 * @param trustEmails its email addresses count as verified even where it does not say so
 * @param secretInBody it takes the client secret as a form field and not by HTTP Basic
 */
record IdentityProvider(
        String name,
        String issuer,
        String clientId,
        String clientSecret,
        boolean trustEmails,
        URI authorizationEndpoint,
        URI tokenEndpoint,
        URI jwksUri,
        @Nullable URI userinfoEndpoint,
        boolean secretInBody) {
    @Override
    public String toString() {
        return issuer;
    }
}
