import type { Profile } from "../access/profile";
import type { Language } from "../instruments/instrument";
import { field, h } from "../ui/dom";
import { en, type Texts } from "./en";
import { es } from "./es";
import { fr } from "./fr";

const TEXTS: Record<Language, Texts> = { en, fr, es };
export const LANGUAGES: Language[] = ["en", "fr", "es"];

let spoken: Language = "en";

export function speak(language: Language): void {
  spoken = language;
  document.documentElement.lang = language;
}

export function language(): Language {
  return spoken;
}

/** The app's words in the current language. */
export function t(): Texts {
  return TEXTS[spoken];
}

export function languageOf(profile: Profile): Language {
  return profile.language ?? known(profile.home.participant.language) ?? "en";
}

/** For the screens before anyone has signed in. */
export function deviceLanguage(): Language {
  return navigator.languages.map(known).find(Boolean) ?? "en";
}

export function languagePicker(offered: Language[], choose: (language: Language) => void): HTMLElement {
  const options = offered.map((code) =>
    h("option", { value: code, lang: code, selected: code === spoken }, TEXTS[code].languageName),
  );
  const select = h("select", {}, ...options);
  select.addEventListener("change", () => choose(known(select.value) ?? spoken));
  return field(t().language, select);
}

function known(tag: string): Language | undefined {
  return LANGUAGES.find((code) => code === tag.split("-")[0]);
}
