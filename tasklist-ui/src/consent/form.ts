import type { Schemas } from "../api/client";

export type ConsentText = Schemas["ConsentConsentText"];
export type Language = keyof ConsentText["title"];

export const LANGUAGES: Language[] = ["en", "fr", "es"];

/** A form is in the languages of its title. */
export function languagesOf(text: ConsentText): Language[] {
  return LANGUAGES.filter((language) => text.title[language]?.trim());
}
