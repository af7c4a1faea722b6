const names = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
/** Regions that the browser names but that are not countries. */
const GROUPINGS = ["EU", "EZ", "QO", "UN", "XA", "XB", "ZZ"];

/** Browsers name regions but do not list them, so every pair of letters is tried. Former codes are left out. */
export const COUNTRIES = LETTERS.flatMap((first) => LETTERS.map((second) => first + second))
  .filter((code) => !GROUPINGS.includes(code) && new Intl.Locale(`und-${code}`).region === code)
  .flatMap((value) => {
    const label = names.of(value);
    return label ? [{ value, label }] : [];
  })
  .sort((a, b) => a.label.localeCompare(b.label));
