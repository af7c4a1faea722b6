import { cacheBatteries } from "../agenda/refresh";
import { recoverRuns } from "../battery/recovery";
import { unsubscribe } from "../home/reminders";
import { Refused, request } from "../server/api";
import { db, stored } from "../storage/database";
import { t } from "../texts/texts";
import { h } from "../ui/dom";
import { ask, type Choice, show } from "../ui/screen";
import { sendQueued } from "../upload/courier";
import { askPin } from "./pin";
import { adoptProfile, forgetProfile, loadProfile, type Profile, storedParticipant } from "./profile";
import { explainFailure, signIn } from "./sign-in";
import { notePresence, ownsSharedProfile } from "./unattended";
import { welcomeScreen } from "./welcome";

/** Finds out who is here: from a link, from the device's own profile, or by asking. */
export async function enter(linkToken: string | undefined, notice?: string): Promise<Profile> {
  const left = await loadProfile();
  // Whoever opens a shared device anew, or opens a link on it, is not taken for the last person.
  if (left?.supervised && (linkToken || !ownsSharedProfile())) await signOut(left);

  const linked = linkToken ? await openLink(linkToken) : undefined;
  if (typeof linked === "object") return settleIn(linked);
  const present = await storedParticipant();
  const own = present?.locked ? await askPin() : await loadProfile();
  if (own) return own;
  await recoverRuns(null, []);
  return settleIn(await welcomeScreen(linked ?? (present ? t().signInAgain : notice)));
}

/** Gives the profile, or the reason why the link did not work. */
async function openLink(token: string): Promise<Profile | string | undefined> {
  for (;;) {
    show(t().opening);
    try {
      return await signIn({ token });
    } catch (failure) {
      const final = failure instanceof Refused && failure.status < 500;
      const present = await storedParticipant();
      if (final && !present) return explainFailure(failure);
      const options: Choice<boolean>[] = final ? [] : [[t().tryAgain, "primary", true]];
      if (present) options.push([t().useWithoutLink, final ? "primary" : "secondary", false]);
      if (!(await ask(t().linkFailed, [h("p", {}, explainFailure(failure))], options))) return undefined;
    }
  }
}

async function settleIn(profile: Profile): Promise<Profile> {
  const present = await storedParticipant();
  if (present?.id === profile.participantId) {
    const earlier = present.locked ? await askPin() : await loadProfile();
    profile.language = earlier?.language ?? null;
    profile.consentPutOff = earlier?.consentPutOff ?? null;
  } else {
    await unsubscribe().catch(() => undefined);
  }
  show(t().opening);
  notePresence();
  await adoptProfile(profile);
  // Asks the browser not to evict queued data when the disk runs low.
  void navigator.storage?.persist?.();
  await cacheBatteries(profile);
  return profile;
}

/** Erases what the device knows of the participant, except the sealed queue, which it goes on delivering. */
export async function signOut({ token, participantId }: Profile): Promise<void> {
  await forgetProfile();
  await recoverRuns(null, []);
  await stored(() => db.outcomes.where({ participant_id: participantId }).delete());
  void (async () => {
    await unsubscribe(token).catch(() => undefined);
    await sendQueued();
    await request("/sign-ins/current", { method: "DELETE", token }).catch(() => undefined);
  })();
}
