import { fetchHome } from "../agenda/refresh";
import { call, isRefusal, Refused } from "../server/api";
import { t } from "../texts/texts";
import { h } from "../ui/dom";
import { ask } from "../ui/screen";
import { deviceId, deviceLabel } from "./device";
import type { Profile } from "./profile";

export type Credentials = { token: string } | { study: string; code: string; password: string };

interface SignIn {
  token: string;
  participant_id: string;
  supervised: boolean;
}

/** The token of a link, whether pasted whole or in a message's text. */
export function tokenIn(link: string): string | undefined {
  return /#([\w-]+)/.exec(link)?.[1];
}

/** Takes the token out of the address bar, so that it is not shared or bookmarked with the page. */
export function takeLinkToken(): string | undefined {
  const token = tokenIn(location.hash);
  if (location.hash) history.replaceState(null, "", location.pathname);
  return token;
}

/** Gives nothing if the study binds devices and the participant does not want this one bound. */
export async function signIn(credentials: Credentials, shared = false): Promise<Profile | undefined> {
  const path = "token" in credentials ? "/sign-ins/link" : "/sign-ins/password";
  const device = { id: await deviceId(), label: deviceLabel(), shared };
  const attempt = (confirmed: boolean) =>
    call<SignIn>(path, { body: { ...credentials, device: { ...device, confirmed } } });
  let granted: SignIn;
  try {
    granted = await attempt(false);
  } catch (failure) {
    // Binding and single-use links take a press, which a mail scanner that runs scripts does not give.
    if (!isRefusal(failure, 409)) throw failure;
    if (!(await confirmDevice(failure.code === "confirm_shared"))) return undefined;
    granted = await attempt(true);
  }
  return {
    token: granted.token,
    participantId: granted.participant_id,
    supervised: granted.supervised,
    home: await fetchHome(granted.token),
    language: null,
    lapsed: false,
    consentPutOff: null,
  };
}

export function explainFailure(failure: unknown): string {
  const reasons: Record<string, string | undefined> = t().signInFailures;
  if (!(failure instanceof Refused)) return t().signInOffline;
  return reasons[failure.status === 429 ? "too_many_tries" : (failure.code ?? "")] ?? t().serverTrouble;
}

function confirmDevice(shared: boolean): Promise<boolean> {
  const { title, text, yes } = shared ? t().confirmShared : t().confirmBinding;
  return ask(
    title,
    [h("p", {}, text)],
    [
      [yes, "primary", true],
      [t().notNow, "secondary", false],
    ],
  );
}
