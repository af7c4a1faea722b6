import type { Language } from "../instrument";

const en = {
  forward: {
    title: "Remember the numbers",
    instructions: [
      "Watch the numbers appear, one at a time. Do not write them down.",
      "Then enter them in the same order and press Done. The lists get longer as you go.",
    ],
    prompt: "Enter the numbers in the same order",
    span: "Longest list, in order",
  },
  backward: {
    title: "Now in reverse",
    instructions: [
      "This time, enter the numbers in reverse order, starting with the last.",
      "If you see 3 and then 8, enter 8 and then 3.",
    ],
    prompt: "Enter the numbers in reverse order",
    span: "Longest list, in reverse",
  },
  keys: "Keyboard: 1 to 9, Backspace to undo, Enter when done.",
  correction: (digits: string) => `The answer was ${digits}`,
};

export const texts: Record<Language, typeof en> = {
  en,
  fr: {
    forward: {
      title: "Retenir les chiffres",
      instructions: [
        "Regardez les chiffres apparaître un à un. Ne les notez pas.",
        "Saisissez-les ensuite dans le même ordre, puis appuyez sur Valider. Les listes s’allongent peu à peu.",
      ],
      prompt: "Saisissez les chiffres dans le même ordre",
      span: "Plus longue liste, dans l’ordre",
    },
    backward: {
      title: "Maintenant à l’envers",
      instructions: [
        "Cette fois, saisissez les chiffres à l’envers, en commençant par le dernier.",
        "Si vous voyez 3 puis 8, saisissez 8 puis 3.",
      ],
      prompt: "Saisissez les chiffres à l’envers",
      span: "Plus longue liste, à l’envers",
    },
    keys: "Clavier\u00a0: 1 à 9, Retour arrière pour effacer, Entrée pour valider.",
    correction: (digits) => `La réponse était ${digits}`,
  },
  es: {
    forward: {
      title: "Recordar los números",
      instructions: [
        "Observe los números, que aparecen de uno en uno. No los anote.",
        "Después márquelos en el mismo orden y pulse Listo. Las listas se van alargando.",
      ],
      prompt: "Marque los números en el mismo orden",
      span: "Lista más larga, en orden",
    },
    backward: {
      title: "Ahora al revés",
      instructions: [
        "Esta vez, marque los números al revés, empezando por el último.",
        "Si ve un 3 y luego un 8, marque 8 y luego 3.",
      ],
      prompt: "Marque los números al revés",
      span: "Lista más larga, al revés",
    },
    keys: "Teclado: del 1 al 9, Retroceso para borrar, Intro al terminar.",
    correction: (digits) => `La respuesta era ${digits}`,
  },
};
