import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import Provider from "oidc-provider";

/** A real OpenID Connect provider on loopback, with one person, who signs in by pressing a button. */
export async function startProvider(redirectUri: string, email: string) {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const client = { client_id: "studyloom", client_secret: "a secret: with + and %" };
  const provider = new Provider(issuer, {
    clients: [{ ...client, redirect_uris: [redirectUri] }],
    jwks: { keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })] },
    cookies: { keys: ["only for this test"] },
    claims: { openid: ["sub"], email: ["email", "email_verified"] },
    features: { devInteractions: { enabled: false } },
    renderError: (context, { error, error_description }) => {
      context.body = `${error}: ${error_description}`;
    },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_, accountId) => ({ accountId, claims: () => ({ sub: accountId, email, email_verified: true }) }),
  });
  const protocol = provider.callback();

  server.on("request", async (request, response) => {
    if (!request.url?.startsWith("/interaction/")) {
      await protocol(request, response);
    } else if (request.method === "GET") {
      response.setHeader("Content-Type", "text/html").end('<form method="post"><button>Prove it is me</button></form>');
    } else {
      const grant = new provider.Grant({ accountId: "person-1", clientId: client.client_id });
      grant.addOIDCScope("openid email");
      const result = { login: { accountId: "person-1" }, consent: { grantId: await grant.save() } };
      await provider.interactionFinished(request, response, result);
    }
  });
  return { issuer, ...client, stop: () => server.close().closeAllConnections() };
}
