import type { Fault } from "./checks";
import { say } from "./model";

const en = {
  back: "Back",
  next: "Next",
  finish: "Finish",
  clear: "Clear answer",
  choose: "Choose…",
  required: "required",
  several: "Choose all that apply.",
  page: (place: number, count: number) => `Page ${place} of ${count}`,
  unanswered: "Please answer this question.",
  number: "Enter a number, such as 12 or 7.5.",
  whole: "Enter a whole number.",
  incomplete: "This answer is not complete.",
  email: "Enter an email address, such as name@example.org.",
  misfit: "Please check this answer.",
  step: (size: string) => `Enter a multiple of ${size}.`,
  between: (min: string, max: string) => `from ${min} to ${max}`,
  atLeast: (min: string) => `at least ${min}`,
  atMost: (max: string) => `at most ${max}`,
  range: (limits: string) => `The answer must be ${limits}.`,
  length: (limits: string) => `Write ${limits} characters.`,
  count: (limits: string) => `Choose ${limits}.`,
};

const fr: typeof en = {
  back: "Retour",
  next: "Suivant",
  finish: "Terminer",
  clear: "Effacer la réponse",
  choose: "Choisir…",
  required: "obligatoire",
  several: "Choisissez toutes les réponses qui s’appliquent.",
  page: (place, count) => `Page ${place} sur ${count}`,
  unanswered: "Veuillez répondre à cette question.",
  number: "Saisissez un nombre, par exemple 12 ou 7,5.",
  whole: "Saisissez un nombre entier.",
  incomplete: "Cette réponse est incomplète.",
  email: "Saisissez une adresse courriel, par exemple nom@example.org.",
  misfit: "Veuillez vérifier cette réponse.",
  step: (size) => `Saisissez un multiple de ${size}.`,
  between: (min, max) => `entre ${min} et ${max}`,
  atLeast: (min) => `au moins ${min}`,
  atMost: (max) => `au plus ${max}`,
  range: (limits) => `La réponse doit être ${limits}.`,
  length: (limits) => `Écrivez ${limits} caractères.`,
  count: (limits) => `Choisissez-en ${limits}.`,
};

const es: typeof en = {
  back: "Atrás",
  next: "Siguiente",
  finish: "Terminar",
  clear: "Borrar la respuesta",
  choose: "Elegir…",
  required: "obligatoria",
  several: "Elija todas las que correspondan.",
  page: (place, count) => `Página ${place} de ${count}`,
  unanswered: "Responda a esta pregunta.",
  number: "Escriba un número, por ejemplo 12 o 7,5.",
  whole: "Escriba un número entero.",
  incomplete: "Esta respuesta está incompleta.",
  email: "Escriba un correo electrónico, por ejemplo nombre@example.org.",
  misfit: "Revise esta respuesta.",
  step: (size) => `Escriba un múltiplo de ${size}.`,
  between: (min, max) => `de ${min} a ${max}`,
  atLeast: (min) => `al menos ${min}`,
  atMost: (max) => `como máximo ${max}`,
  range: (limits) => `La respuesta debe ser ${limits}.`,
  length: (limits) => `Escriba ${limits} caracteres.`,
  count: (limits) => `Elija ${limits}.`,
};

export function textsIn(language: string): typeof en {
  return language === "fr" ? fr : language === "es" ? es : en;
}

/** In the designer's words if there are any. */
export function explain(fault: Fault, language: string): string {
  const texts = textsIn(language);
  if (fault.kind === "required") return texts.unanswered;
  if (fault.kind === "type") {
    return fault.type === "decimal" ? texts.number : fault.type === "integer" ? texts.whole : texts.incomplete;
  }
  if (fault.message) return say(fault.message, language);
  const [min, max] = [fault.min, fault.max].map((end) => end?.toString().replace("T", " "));
  switch (fault.kind) {
    case "email":
      return texts.email;
    case "step":
      return texts.step(min ?? "");
    case "pattern":
    case "condition":
      return texts.misfit;
    default:
      return texts[fault.kind](
        min && max ? texts.between(min, max) : min ? texts.atLeast(min) : texts.atMost(max ?? ""),
      );
  }
}
