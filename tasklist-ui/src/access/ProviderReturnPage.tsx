import { Button, Stack } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useSearchParams } from "react-router";
import { bodyOf, http } from "../api/client";
import { Loading } from "../ui/Loaded";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Doorway } from "./Doorway";
import { TICKET_CHANNEL, wayBack } from "./provider";

async function arrive(reply: URLSearchParams): Promise<boolean> {
  const [code, state] = [reply.get("code"), reply.get("state")];
  if (!code || !state) {
    throw new Error(
      reply.get("error") === "access_denied"
        ? "The sign-in was cancelled, or your organisation does not allow it."
        : "The identity provider did not finish the sign-in.",
    );
  }
  const { ticket } = await bodyOf(http.POST("/api/sign-in/provider/return", { body: { code, state } }));
  if (ticket) {
    new BroadcastChannel(TICKET_CHANNEL).postMessage(ticket);
    window.close();
  } else {
    location.replace(wayBack());
  }
  return Boolean(ticket);
}

/** Where the identity provider sends the browser back to. */
export function ProviderReturnPage() {
  const [reply] = useSearchParams();
  const arrival = useQuery({ queryKey: ["arrival"], queryFn: () => arrive(reply), staleTime: "static" });
  if (arrival.error) {
    return (
      <Doorway title="That did not work" description="Nothing has changed.">
        <Stack>
          <ProblemAlert error={arrival.error} />
          <Button variant="default" onClick={() => (window.opener ? window.close() : location.replace(wayBack()))}>
            Go back
          </Button>
        </Stack>
      </Doorway>
    );
  }
  return (
    <Doorway
      title={arrival.data ? "Confirmed" : "One moment"}
      description={arrival.data ? "You can close this window." : "Checking with your identity provider."}
    >
      {!arrival.data && <Loading />}
    </Doorway>
  );
}
