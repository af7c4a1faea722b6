import type { Language } from "../instrument";

const en = {
  title: "Quick reactions",
  instructions: [
    "Watch the cross. After a short wait, a disc takes its place.",
    "Press the button as fast as you can when you see the disc, but not before.",
  ],
  keys: "Keyboard: the space bar.",
  prompt: "Press when the disc appears",
};

export const texts: Record<Language, typeof en> = {
  en,
  fr: {
    title: "Réagir vite",
    instructions: [
      "Regardez la croix. Après un court instant, un disque la remplace.",
      "Appuyez sur le bouton le plus vite possible dès que vous voyez le disque, mais pas avant.",
    ],
    keys: "Clavier\u00a0: la barre d’espace.",
    prompt: "Appuyez dès que le disque apparaît",
  },
  es: {
    title: "Reacción rápida",
    instructions: [
      "Mire la cruz. Tras una breve espera, un disco ocupa su lugar.",
      "Pulse el botón lo más rápido que pueda al ver el disco, pero no antes.",
    ],
    keys: "Teclado: la barra espaciadora.",
    prompt: "Pulse cuando aparezca el disco",
  },
};
