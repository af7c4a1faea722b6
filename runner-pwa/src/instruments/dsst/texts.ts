import type { Language } from "../instrument";

const en = {
  introduction: (seconds: number) => ({
    title: "Symbols and numbers",
    instructions: [
      "The table at the top pairs each symbol with a number. A large symbol appears below it: press its number.",
      `Do as many as you can in ${seconds} seconds. If you make a mistake, just go on.`,
    ],
    keys: "Keyboard: 1 to 9.",
  }),
  prompt: "Press the number for the large symbol",
  correction: (digit: string) => `That symbol is ${digit}`,
  correct: "Symbols matched correctly",
  attempted: "Symbols answered",
};

export const texts: Record<Language, typeof en> = {
  en,
  fr: {
    introduction: (seconds) => ({
      title: "Symboles et chiffres",
      instructions: [
        "Le tableau du haut associe chaque symbole à un chiffre. Un grand symbole apparaît dessous\u00a0: appuyez sur son chiffre.",
        `Faites-en le plus possible en ${seconds} secondes. En cas d’erreur, continuez.`,
      ],
      keys: "Clavier\u00a0: 1 à 9.",
    }),
    prompt: "Appuyez sur le chiffre du grand symbole",
    correction: (digit) => `Ce symbole correspond à ${digit}`,
    correct: "Symboles bien associés",
    attempted: "Symboles traités",
  },
  es: {
    introduction: (seconds) => ({
      title: "Símbolos y números",
      instructions: [
        "La tabla de arriba une cada símbolo con un número. Debajo aparece un símbolo grande: pulse su número.",
        `Haga todos los que pueda en ${seconds} segundos. Si se equivoca, siga adelante.`,
      ],
      keys: "Teclado: del 1 al 9.",
    }),
    prompt: "Pulse el número del símbolo grande",
    correction: (digit) => `Ese símbolo es el ${digit}`,
    correct: "Símbolos acertados",
    attempted: "Símbolos respondidos",
  },
};
