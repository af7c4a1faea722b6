const languageNames = new Intl.DisplayNames("en", { type: "language" });

export function count(number: number): string {
  return number.toLocaleString("en");
}

/** "1 participant", "1,200 participants". */
export function plural(number: number, noun: string): string {
  return `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/** A code such as `clinic_visit` as the words "Clinic visit". */
export function inWords(code: string): string {
  const words = code.replaceAll(/[_.]/g, " ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function languageName(tag: string): string {
  return languageNames.of(tag) ?? tag;
}
