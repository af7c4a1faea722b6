import { Model } from "survey-core";
import "survey-core/i18n/french";
import "survey-core/i18n/spanish";
import "survey-core/survey-core.fontless.min.css";
import { renderSurvey, unmountComponentAtNode } from "survey-js-ui";
import { h } from "../../ui/dom";
import type { InstrumentResult, Journal, RunContext } from "../instrument";
import { isSame, questionsOf, type Survey } from "./model";
import { Sheet } from "./sheet";
import { Sitting } from "./sitting";
import { answersFrom, playableSchema, refusalOf, THEME } from "./surveyjs-data";

/** Plays a survey that could not be transpiled, and records it exactly as a transpiled one. */
export function play(survey: Survey, context: RunContext, journal: Journal): Promise<InstrumentResult> {
  const { container, language, signal } = context;
  const model = new Model(playableSchema(survey));
  model.locale = language;
  model.applyTheme(THEME);
  model.onValidateQuestion.add((_, validation) => {
    validation.error = refusalOf(survey, model.data, validation.name, language) ?? "";
  });
  const place = () => model.pages.indexOf(model.currentPage);
  const sitting = new Sitting(
    survey,
    journal,
    () => ({ answers: [...recorded], place: place(), data: model.data }),
    signal,
  );
  let recorded: Map<string, unknown> = new Map(sitting.saved?.answers);
  if (sitting.saved) {
    model.data = sitting.saved.data;
    model.currentPage = model.pages[sitting.saved.place];
  }

  const noteEdits = (first: boolean) => {
    const earlier = recorded;
    recorded = answersFrom(survey, model.data);
    const changed = questionsOf(survey).filter(({ name }) => !isSame(earlier.get(name), recorded.get(name)));
    sitting.edited(
      changed.map(({ name }) => {
        const hidden = model.getQuestionByValueName(name)?.isVisibleInSurvey === false && !recorded.has(name);
        return { name, value: recorded.get(name) ?? null, cause: first ? "default" : hidden ? "hidden" : "entered" };
      }),
    );
  };
  noteEdits(true);
  sitting.turnTo(survey.timeline[place()]);
  model.onValueChanged.add(() => signal.aborted || noteEdits(false));
  model.onCurrentPageChanged.add(() => sitting.turnTo(survey.timeline[place()]));

  const root = h("div", { style: "height: 100%; overflow-y: auto" });
  container.replaceChildren(root);
  renderSurvey(model, root);
  signal.addEventListener("abort", () => {
    // A scroll towards an error may still be under way, and survey-js-ui throws if it hears of one once it is gone.
    root.firstElementChild?.addEventListener("scroll", (event) => event.stopPropagation(), true);
    unmountComponentAtNode(root);
  });
  return new Promise((resolve) =>
    model.onComplete.add(() => {
      noteEdits(false);
      sitting.turnTo(undefined);
      resolve(sitting.submit(new Sheet(survey, recorded), language, { surveyjs_data: model.data }));
    }),
  );
}
