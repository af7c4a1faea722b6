import type { Language } from "../instrument";

const en = {
  a: {
    title: "Trail of numbers",
    instructions: [
      "Press the circles in order: 1, 2, 3 and so on. A line joins them as you go.",
      "Be as quick as you can. After a mistake, go on from the last right circle.",
    ],
    prompt: "Press 1, 2, 3…",
  },
  b: {
    title: "Trail of numbers and letters",
    instructions: [
      "This time, take a number and a letter in turn: 1, A, 2, B, 3, C and so on.",
      "Be as quick as you can. After a mistake, go on from the last right circle.",
    ],
    prompt: "Press 1, A, 2, B…",
  },
  keys: "Keyboard: arrows to move, Space to choose.",
  nextIs: (label: string) => `Not that one. Look for ${label}`,
  goOnFrom: (label: string) => `Not that one. Go on from ${label}`,
};

export const texts: Record<Language, typeof en> = {
  en,
  fr: {
    a: {
      title: "Chemin de nombres",
      instructions: [
        "Appuyez sur les cercles dans l’ordre\u00a0: 1, 2, 3, etc. Un trait les relie au fur et à mesure.",
        "Allez le plus vite possible. Après une erreur, repartez du dernier bon cercle.",
      ],
      prompt: "Appuyez sur 1, 2, 3…",
    },
    b: {
      title: "Chemin de nombres et de lettres",
      instructions: [
        "Cette fois, alternez un nombre et une lettre\u00a0: 1, A, 2, B, 3, C, etc.",
        "Allez le plus vite possible. Après une erreur, repartez du dernier bon cercle.",
      ],
      prompt: "Appuyez sur 1, A, 2, B…",
    },
    keys: "Clavier\u00a0: flèches, Espace pour choisir.",
    nextIs: (label) => `Pas celui-ci. Cherchez ${label}`,
    goOnFrom: (label) => `Pas celui-ci. Repartez de ${label}`,
  },
  es: {
    a: {
      title: "Camino de números",
      instructions: [
        "Pulse los círculos en orden: 1, 2, 3, etc. Una línea los va uniendo.",
        "Vaya lo más rápido que pueda. Si se equivoca, siga desde el último círculo correcto.",
      ],
      prompt: "Pulse 1, 2, 3…",
    },
    b: {
      title: "Camino de números y letras",
      instructions: [
        "Esta vez, alterne un número y una letra: 1, A, 2, B, 3, C, etc.",
        "Vaya lo más rápido que pueda. Si se equivoca, siga desde el último círculo correcto.",
      ],
      prompt: "Pulse 1, A, 2, B…",
    },
    keys: "Teclado: flechas, Espacio para elegir.",
    nextIs: (label) => `Ese no. Busque ${label}`,
    goOnFrom: (label) => `Ese no. Siga desde ${label}`,
  },
};
