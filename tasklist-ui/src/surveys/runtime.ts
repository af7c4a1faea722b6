/** The participant app's own survey pages, so that a preview or a staff entry behaves exactly as a phone does. */
export { Filling } from "../../../runner-pwa/src/instruments/survey/filling";
export { type Answers, isSame, questionsOf, type Survey, say } from "../../../runner-pwa/src/instruments/survey/model";
export { scoreScales } from "../../../runner-pwa/src/instruments/survey/scales";
export { Sheet } from "../../../runner-pwa/src/instruments/survey/sheet";
export {
  answersFrom,
  dataFrom,
  playableSchema,
  refusalOf,
  THEME,
} from "../../../runner-pwa/src/instruments/survey/surveyjs-data";
