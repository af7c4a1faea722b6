import { enter, signOut } from "./access/entry";
import { choosePin } from "./access/pin";
import { hasPin, type Profile, saveProfile } from "./access/profile";
import { guardUnattended } from "./access/unattended";
import { refresh } from "./agenda/refresh";
import { doVisit } from "./battery/visit";
import { askConsent, needsConsent } from "./consent/consent";
import { homeScreen } from "./home/home-screen";
import { settingsScreen } from "./home/settings";
import { deviceLanguage, languageOf, speak, t } from "./texts/texts";
import { h } from "./ui/dom";
import { ask } from "./ui/screen";

/** Serves one participant after another, for as long as the page is open. */
export async function runApp(linkToken: string | undefined): Promise<never> {
  let profile: Profile | undefined;
  guardUnattended(() => profile);
  profile = await enter(linkToken);
  for (;;) {
    await serve(profile);
    await signOut(profile);
    const { lapsed, supervised } = profile;
    profile = undefined;
    if (supervised) speak(deviceLanguage());
    profile = await enter(undefined, lapsed ? t().signInLapsed : supervised ? t().handedBack : undefined);
  }
}

/** Returns when the participant is to be signed out. */
async function serve(profile: Profile): Promise<void> {
  while (!profile.lapsed) {
    speak(languageOf(profile));
    if (profile.home.pin_required && !profile.supervised && !hasPin()) await choosePin(profile);
    const action = needsConsent(profile) ? await seekConsent(profile) : await homeScreen(profile);
    if (action === "finish" || (action === "settings" && (await settingsScreen(profile)))) return;
    if (typeof action === "object") await doVisit(profile, action);
  }
}

async function seekConsent(profile: Profile): Promise<"changed" | "settings" | "finish"> {
  if (await askConsent(profile)) return "changed";
  const form = profile.home.consent?.form;
  if (form && !form.required) {
    profile.consentPutOff = form.version;
    await saveProfile(profile);
    return "changed";
  }
  const action = await ask<"changed" | "settings" | "finish">(
    t().consentNeeded,
    [h("p", {}, t().consentNeededText)],
    [
      [t().readAndSign, "primary", "changed"],
      profile.supervised ? [t().handBack, "secondary", "finish"] : [t().settings, "secondary", "settings"],
    ],
  );
  // Staff may have recorded a signature on paper in the meantime.
  void refresh(profile);
  return action;
}
