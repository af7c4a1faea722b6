import type { Language } from "../instrument";

const en = {
  introduction: (target: string) => ({
    title: "Watch for the letter",
    instructions: [
      "Letters appear one at a time, at a steady pace.",
      `Press the button as fast as you can each time you see ${target}. Do not press for any other letter.`,
    ],
    keys: "Keyboard: the space bar.",
  }),
  prompt: (target: string) => `Press only for ${target}`,
};

export const texts: Record<Language, typeof en> = {
  en,
  fr: {
    introduction: (target) => ({
      title: "Guetter la lettre",
      instructions: [
        "Des lettres apparaissent une à une, à un rythme régulier.",
        `Appuyez sur le bouton le plus vite possible chaque fois que vous voyez ${target}. N’appuyez pour aucune autre lettre.`,
      ],
      keys: "Clavier\u00a0: la barre d’espace.",
    }),
    prompt: (target) => `Appuyez seulement pour ${target}`,
  },
  es: {
    introduction: (target) => ({
      title: "Atención a la letra",
      instructions: [
        "Las letras aparecen de una en una, a un ritmo constante.",
        `Pulse el botón lo más rápido que pueda cada vez que vea la ${target}. No pulse con ninguna otra letra.`,
      ],
      keys: "Teclado: la barra espaciadora.",
    }),
    prompt: (target) => `Pulse solo con la ${target}`,
  },
};
