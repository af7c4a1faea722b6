import { type Profile, saveProfile } from "../access/profile";
import { takesPart } from "../agenda/participation";
import { refresh } from "../agenda/refresh";
import { askConsent, copyButton } from "../consent/consent";
import { withdraw } from "../consent/withdrawal";
import type { Language } from "../instruments/instrument";
import { LANGUAGES, languagePicker, speak, t } from "../texts/texts";
import { button, h } from "../ui/dom";
import { confirm, show } from "../ui/screen";
import { remindersSection } from "./reminders";
import { fullDate } from "./times";

type Action = "back" | "sign_out" | "consent" | "withdraw" | { language: Language };

/** Says whether the participant chose to sign out. */
export async function settingsScreen(profile: Profile): Promise<boolean> {
  for (;;) {
    const action = await new Promise<Action>((choose) => showSettings(profile, choose));
    if (typeof action === "object") {
      profile.language = action.language;
      speak(action.language);
      await saveProfile(profile);
      continue;
    }
    if (action === "consent") await askConsent(profile);
    if (action === "withdraw" && (await withdraw(profile.token))) {
      profile.home.participant.status = "withdrawn";
      await saveProfile(profile);
      await refresh(profile);
    }
    return action === "sign_out";
  }
}

function showSettings(profile: Profile, choose: (action: Action) => void): void {
  const { study, participant } = profile.home;
  const offered = LANGUAGES.filter((code) => study.languages.includes(code));
  const takingPart = takesPart(profile.home);
  const signOut = async () => {
    if (await confirm(t().signOut, t().signOutText, t().goBack, t().signOut)) choose("sign_out");
  };
  show(
    t().settings,
    offered.length > 1 && languagePicker(offered, (language) => choose({ language })),
    takingPart && !profile.supervised && remindersSection(profile.token),
    consentSection(profile, takingPart, choose),
    h(
      "div",
      { class: "actions" },
      button(t().goBack, "primary", () => choose("back")),
      button(t().signOut, "secondary", signOut),
      participant.status !== "withdrawn" && button(t().withdraw, "quiet", () => choose("withdraw")),
    ),
  );
}

function consentSection({ home, token, supervised }: Profile, takingPart: boolean, choose: (action: Action) => void) {
  if (!home.consent) return undefined;
  const { form, signed } = home.consent;
  const signedOn = signed && fullDate(Date.parse(signed.signed_at), home.participant.timezone);
  return h(
    "section",
    { class: "card" },
    h("h2", {}, t().consent),
    h("p", {}, signed && signedOn ? t().signedOn(signed.version, signedOn) : t().notSigned),
    signed && !signed.on_paper && !supervised && copyButton(signed.id, token),
    takingPart && signed?.version !== form.version && button(t().readAndSign, "secondary", () => choose("consent")),
  );
}
