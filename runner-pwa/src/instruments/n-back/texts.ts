import type { Language } from "../instrument";

const back: Record<Language, string[]> = {
  en: ["just before", "two letters earlier", "three letters earlier"],
  fr: ["juste avant", "deux lettres avant", "trois lettres avant"],
  es: ["justo antes", "dos letras antes", "tres letras antes"],
};

const en = {
  introduction: (n: number, example: string) => ({
    title: "Letters that come back",
    instructions: [
      `Letters appear one at a time. Press the button when a letter is the same as the one ${back.en[n - 1]}.`,
      `For example, in ${example} you would press for the last letter.`,
    ],
    keys: "Keyboard: the space bar.",
  }),
  prompt: (n: number) => `Press if it matches the letter ${back.en[n - 1]}`,
};

export const texts: Record<Language, typeof en> = {
  en,
  fr: {
    introduction: (n, example) => ({
      title: "Les lettres qui reviennent",
      instructions: [
        `Des lettres apparaissent une à une. Appuyez sur le bouton quand une lettre est la même que celle vue ${back.fr[n - 1]}.`,
        `Par exemple, pour ${example}, il faut appuyer à la dernière lettre.`,
      ],
      keys: "Clavier\u00a0: la barre d’espace.",
    }),
    prompt: (n) => `Appuyez si c’est la même que ${back.fr[n - 1]}`,
  },
  es: {
    introduction: (n, example) => ({
      title: "Letras que vuelven",
      instructions: [
        `Las letras aparecen de una en una. Pulse el botón cuando una letra sea igual a la que vio ${back.es[n - 1]}.`,
        `Por ejemplo, con ${example} hay que pulsar en la última letra.`,
      ],
      keys: "Teclado: la barra espaciadora.",
    }),
    prompt: (n) => `Pulse si es igual que ${back.es[n - 1]}`,
  },
};
