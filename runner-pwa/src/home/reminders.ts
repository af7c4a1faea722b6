import { isInstalled, isIos } from "../access/device";
import { call, request } from "../server/api";
import { t } from "../texts/texts";
import { field, form, h, tick } from "../ui/dom";

const PREFERENCES = "/participants/self/notifications";
const SUBSCRIPTIONS = "/participants/self/push-subscriptions";

interface Preferences {
  email: boolean;
  sms: boolean;
  push: boolean;
  quiet_from: string | null;
  quiet_until: string | null;
  vapid_public_key: string;
  available: ("email" | "sms" | "push")[];
}

/** How the participant wants to be reminded. It needs a connection, and fills itself in when the server answers. */
export function remindersSection(token: string): HTMLElement {
  const body = h("div", {}, h("p", { class: "aside" }, t().loading));
  call<Preferences>(PREFERENCES, { token }).then(
    async (preferences) => body.replaceChildren(await remindersForm(preferences, token)),
    () => body.replaceChildren(h("p", {}, t().needsConnection)),
  );
  return h("section", { class: "card" }, h("h2", {}, t().reminders), body);
}

async function remindersForm(preferences: Preferences, token: string): Promise<HTMLElement> {
  const manager = await pushManager();
  const subscribed = preferences.push && Boolean(await manager?.getSubscription());
  const box = (checked: boolean) => h("input", { type: "checkbox", checked });
  const time = (value: string | null) => h("input", { type: "time", value: value?.slice(0, 5) });
  const [email, sms, push] = [box(preferences.email), box(preferences.sms), box(subscribed)];
  const [from, until] = [time(preferences.quiet_from), time(preferences.quiet_until)];
  const saved = h("p", { role: "status" });
  let onHere = subscribed;
  let onAnywhere = preferences.push;
  return form(
    t().save,
    [
      preferences.available.includes("email") && tick(t().byEmail, email),
      preferences.available.includes("sms") && tick(t().bySms, sms),
      manager ? tick(t().byPush, push) : isIos() && !isInstalled() && h("p", { class: "aside" }, t().pushNeedsInstall),
      h("div", { class: "pair" }, field(t().quietFrom, from), field(t().quietUntil, until)),
      saved,
    ],
    async () => {
      saved.textContent = "";
      if (Boolean(from.value) !== Boolean(until.value)) return t().quietBoth;
      if (push.checked && (await Notification.requestPermission()) !== "granted") return t().pushBlocked;
      try {
        if (push.checked !== onHere) {
          await (push.checked ? subscribe(preferences.vapid_public_key, token) : unsubscribe(token));
          onHere = onAnywhere = push.checked;
        }
        const quiet = { quiet_from: from.value || null, quiet_until: until.value || null };
        const body = { email: email.checked, sms: sms.checked, push: onAnywhere, ...quiet };
        await request(PREFERENCES, { method: "PUT", token, body });
        saved.textContent = t().saved;
        return undefined;
      } catch {
        return t().notSaved;
      }
    },
  );
}

async function pushManager(): Promise<PushManager | undefined> {
  return (await navigator.serviceWorker?.getRegistration())?.pushManager;
}

async function subscribe(applicationServerKey: string, token: string): Promise<void> {
  const subscription = await (await pushManager())?.subscribe({ userVisibleOnly: true, applicationServerKey });
  await request(SUBSCRIPTIONS, { token, body: subscription?.toJSON() });
}

/** Also when someone signs out or someone else signs in, so that their reminders stop coming to this device. */
export async function unsubscribe(token?: string): Promise<void> {
  const subscription = await (await pushManager())?.getSubscription();
  if (!subscription) return;
  await subscription.unsubscribe();
  if (token) await request(SUBSCRIPTIONS, { method: "DELETE", token, body: { endpoint: subscription.endpoint } });
}
