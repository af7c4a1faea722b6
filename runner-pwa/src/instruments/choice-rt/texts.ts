import type { Language } from "../instrument";

const en = {
  title: "Four boxes",
  instructions: [
    "You will see four boxes. After a short wait, a disc appears in one of them.",
    "Press that box as fast as you can, without making mistakes.",
  ],
  keys: "Keyboard: D, F, J and K, from left to right.",
  prompt: "Press the box with the disc",
  box: "Box",
};

export const texts: Record<Language, typeof en> = {
  en,
  fr: {
    title: "Quatre cases",
    instructions: [
      "Vous allez voir quatre cases. Après un court instant, un disque apparaît dans l’une d’elles.",
      "Appuyez sur cette case le plus vite possible, sans vous tromper.",
    ],
    keys: "Clavier\u00a0: D, F, J et K, de gauche à droite.",
    prompt: "Appuyez sur la case du disque",
    box: "Case",
  },
  es: {
    title: "Cuatro casillas",
    instructions: [
      "Verá cuatro casillas. Tras una breve espera, aparece un disco en una de ellas.",
      "Pulse esa casilla lo más rápido que pueda, sin equivocarse.",
    ],
    keys: "Teclado: D, F, J y K, de izquierda a derecha.",
    prompt: "Pulse la casilla del disco",
    box: "Casilla",
  },
};
