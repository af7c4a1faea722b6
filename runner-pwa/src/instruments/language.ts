import type { Language, LocalisedText } from "./instrument";

/** The text in the participant's language, else in English, else in whichever it was written. */
export function inLanguage(text: LocalisedText, language: Language): string {
  return text[language] ?? text.en ?? text.fr ?? text.es ?? "";
}
