package org.studyloom.access;

import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;

@RestController
class SingleSignOnRoutes {
    private static final int MAX_NAME_LENGTH = 60;
    private static final int MAX_CLIENT_LENGTH = 500;

    private final SingleSignOn singleSignOn;
    private final IdentityProviders providers;
    private final OpenIdClient client;
    private final AccountRows accounts;

    record Departure(URI url) {}

    /** What the provider put in the address that it sent the browser back to. */
    record Return(String state, String code) {}

    /** @param ticket null for a sign-in */
    record Arrival(@Nullable String ticket) {}

    /** @param clientSecret never shown; left out, it stays as it is while the issuer does */
    record ProviderForm(
            String name,
            String issuer,
            String clientId,
            @Nullable String clientSecret,
            @Nullable Boolean trustEmails) {}

    /** @param returnAddress the redirect URI to register with the provider */
    record ProviderSettings(@Nullable ProviderForm provider, URI returnAddress) {}

    SingleSignOnRoutes(
            SingleSignOn singleSignOn, IdentityProviders providers, OpenIdClient client, AccountRows accounts) {
        this.singleSignOn = singleSignOn;
        this.providers = providers;
        this.client = client;
        this.accounts = accounts;
    }

    @Anonymous
    @PostMapping("/api/sign-in/provider")
    Departure depart(HttpServletRequest request) {
        return new Departure(singleSignOn.begin(null, request));
    }

    @SignedIn
    @PostMapping("/api/me/confirmation")
    Departure departToConfirm(HttpServletRequest request) {
        return new Departure(singleSignOn.begin(Actor.current().id(), request));
    }

    @Anonymous
    @PostMapping("/api/sign-in/provider/return")
    Arrival arrive(@RequestBody Return form, HttpServletRequest request) {
        return new Arrival(singleSignOn
                .finish(Refusal.required("state", form.state()), Refusal.required("code", form.code()), request)
                .orElse(null));
    }

    @Requires(Permission.ADMINISTER)
    @GetMapping("/api/identity-provider")
    ProviderSettings settings() {
        return new ProviderSettings(
                providers
                        .find()
                        .map(found -> new ProviderForm(
                                found.name(), found.issuer(), found.clientId(), null, found.trustEmails()))
                        .orElse(null),
                client.returnAddress());
    }

    @Requires(Permission.ADMINISTER)
    @PutMapping("/api/identity-provider")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void save(@RequestBody ProviderForm form) {
        String typed = form.clientSecret();
        String secret = typed != null && !typed.isBlank()
                ? typed
                : providers
                        .find()
                        .filter(last -> last.issuer().equals(form.issuer()))
                        .map(IdentityProvider::clientSecret)
                        .orElse(null);
        providers.save(client.discover(
                Refusal.requiredText("name", form.name(), MAX_NAME_LENGTH),
                form.issuer(),
                Refusal.requiredText("client_id", form.clientId(), MAX_CLIENT_LENGTH),
                Refusal.requiredText("client_secret", secret, MAX_CLIENT_LENGTH),
                Boolean.TRUE.equals(form.trustEmails())));
    }

    @Requires(Permission.ADMINISTER)
    @DeleteMapping("/api/identity-provider")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void remove() {
        if (accounts.get(Actor.current().id()).singleSignOn()) {
            throw Refusal.conflict(
                    "You sign in through this provider. An administrator with a password can remove it.");
        }
        providers.remove();
    }
}
