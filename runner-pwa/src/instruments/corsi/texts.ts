import type { Language } from "../instrument";

const en = {
  title: "Remember the blocks",
  instructions: [
    "Watch the blocks light up, one after another.",
    "Then press the same blocks in the same order, and press Done. The sequences get longer as you go.",
  ],
  keys: "Keyboard: arrows to move, Space to choose, Enter when done.",
  prompt: "Press the blocks in the same order",
  block: "Block",
  correction: "That was not the same sequence",
  span: "Longest sequence of blocks",
};

export const texts: Record<Language, typeof en> = {
  en,
  fr: {
    title: "Retenir les blocs",
    instructions: [
      "Regardez les blocs s’allumer l’un après l’autre.",
      "Appuyez ensuite sur les mêmes blocs dans le même ordre, puis sur Valider. Les suites s’allongent peu à peu.",
    ],
    keys: "Clavier\u00a0: flèches, Espace pour choisir, Entrée pour valider.",
    prompt: "Appuyez sur les blocs dans le même ordre",
    block: "Bloc",
    correction: "Ce n’était pas la même suite",
    span: "Plus longue suite de blocs",
  },
  es: {
    title: "Recordar los bloques",
    instructions: [
      "Observe cómo se iluminan los bloques, uno tras otro.",
      "Después pulse los mismos bloques en el mismo orden y pulse Listo. Las secuencias se van alargando.",
    ],
    keys: "Teclado: flechas, Espacio para elegir, Intro al terminar.",
    prompt: "Pulse los bloques en el mismo orden",
    block: "Bloque",
    correction: "No era la misma secuencia",
    span: "Secuencia de bloques más larga",
  },
};
