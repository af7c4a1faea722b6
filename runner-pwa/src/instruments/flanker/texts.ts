import type { Language } from "../instrument";

const en = {
  title: "The middle arrow",
  instructions: [
    "You will see five arrows in a row. Only the one in the middle matters.",
    "Press the button that points the same way as the middle arrow. Be quick, and try not to make mistakes.",
  ],
  keys: "Keyboard: the left and right arrow keys.",
  prompt: "Which way does the middle arrow point?",
  left: "Left",
  right: "Right",
};

export const texts: Record<Language, typeof en> = {
  en,
  fr: {
    title: "La flèche du milieu",
    instructions: [
      "Vous allez voir cinq flèches alignées. Seule celle du milieu compte.",
      "Appuyez sur le bouton qui pointe dans le même sens qu’elle. Allez vite, en évitant les erreurs.",
    ],
    keys: "Clavier\u00a0: les flèches gauche et droite.",
    prompt: "Où pointe la flèche du milieu\u00a0?",
    left: "Gauche",
    right: "Droite",
  },
  es: {
    title: "La flecha central",
    instructions: [
      "Verá cinco flechas en fila. Solo importa la del centro.",
      "Pulse el botón que apunta hacia el mismo lado que ella. Hágalo rápido e intente no equivocarse.",
    ],
    keys: "Teclado: las flechas izquierda y derecha.",
    prompt: "¿Hacia dónde apunta la flecha central?",
    left: "Izquierda",
    right: "Derecha",
  },
};
