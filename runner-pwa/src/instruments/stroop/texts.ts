import type { Language } from "../instrument";

const en = {
  title: "Colours and words",
  instructions: [
    "You will see words written in colour. Choose the colour of the letters, whatever the word says.",
    "If the word RED is written in blue, press Blue. Be quick, and try not to make mistakes.",
  ],
  keys: "Keyboard: D, F, J and K, from left to right.",
  prompt: "What colour are the letters?",
  colours: { red: "Red", green: "Green", blue: "Blue", yellow: "Yellow" },
};

export const texts: Record<Language, typeof en> = {
  en,
  fr: {
    title: "Couleurs et mots",
    instructions: [
      "Vous allez voir des mots en couleur. Choisissez la couleur des lettres, quel que soit le mot.",
      "Si le mot ROUGE est écrit en bleu, appuyez sur Bleu. Allez vite, en évitant les erreurs.",
    ],
    keys: "Clavier\u00a0: D, F, J et K, de gauche à droite.",
    prompt: "De quelle couleur sont les lettres\u00a0?",
    colours: { red: "Rouge", green: "Vert", blue: "Bleu", yellow: "Jaune" },
  },
  es: {
    title: "Colores y palabras",
    instructions: [
      "Verá palabras escritas en color. Elija el color de las letras, diga lo que diga la palabra.",
      "Si la palabra ROJO está escrita en azul, pulse Azul. Hágalo rápido e intente no equivocarse.",
    ],
    keys: "Teclado: D, F, J y K, de izquierda a derecha.",
    prompt: "¿De qué color son las letras?",
    colours: { red: "Rojo", green: "Verde", blue: "Azul", yellow: "Amarillo" },
  },
};
