import { Model } from "survey-core";
import "survey-core/i18n/french";
import "survey-core/i18n/spanish";
import "survey-core/survey-core.fontless.min.css";
import { renderSurvey } from "survey-js-ui";
import { answersFrom, dataFrom, playableSchema, refusalOf, THEME } from "./runtime";
import type { Play } from "./SurveyPlayer";

export function playWithSurveyCore(container: HTMLElement, { survey, language, answers, finishLabel, onFinish }: Play) {
  const model = new Model(playableSchema(survey));
  model.locale = language;
  model.applyTheme(THEME);
  model.onValidateQuestion.add((_, validation) => {
    validation.error = refusalOf(survey, model.data, validation.name, language) ?? "";
  });
  if (answers) {
    model.data = dataFrom(survey, answers);
  }
  if (finishLabel) {
    model.completeText = finishLabel;
  }
  model.onComplete.add(() => onFinish(answersFrom(survey, model.data)));
  container.style.overflowY = "auto";
  renderSurvey(model, container);
}
