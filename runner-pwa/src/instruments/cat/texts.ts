import type { Language } from "../instrument";

export const texts: Record<Language, { intro: string; next: string; skip: string; score: string }> = {
  en: {
    intro: "Choose the answer that fits best. You cannot go back to an earlier question.",
    next: "Next",
    skip: "Skip this question",
    score: "Score",
  },
  fr: {
    intro: "Choisissez la réponse qui convient le mieux. Vous ne pourrez pas revenir à une question précédente.",
    next: "Suivant",
    skip: "Passer cette question",
    score: "Score",
  },
  es: {
    intro: "Elija la respuesta que mejor se ajuste. No podrá volver a una pregunta anterior.",
    next: "Siguiente",
    skip: "Omitir esta pregunta",
    score: "Puntuación",
  },
};
