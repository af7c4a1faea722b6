/** survey-core nests a matrix's answers under its name, where an item has a name for each row. */
import { type Answers, type Element, isAsked, isBlank, questionsOf, type Survey } from "./model";
import { Sheet } from "./sheet";
import { explain } from "./texts";

type Data = Record<string, unknown>;

export function answersFrom(survey: Survey, data: Data): Map<string, unknown> {
  const answers = new Map<string, unknown>();
  eachPlace(survey, (element, key, row) => {
    const value = row === undefined ? data[key] : (data[key] as Data | undefined)?.[row];
    const numeric = element.question?.input_type === "number" && typeof value === "string";
    if (!isBlank(value)) answers.set(element.name ?? "", numeric ? Number(value.replace(",", ".")) : value);
  });
  return answers;
}

export function dataFrom(survey: Survey, answers: Answers): Data {
  const data: Data = {};
  eachPlace(survey, ({ name = "" }, key, row) => {
    const value = answers.get(name);
    if (value !== undefined) data[key] = row === undefined ? value : { ...(data[key] as Data), [row]: value };
  });
  return data;
}

/** Why the server would refuse this answer. It checks more than survey-core does, such as that a number is whole. */
export function refusalOf(survey: Survey, data: Data, name: string, language: string): string | undefined {
  const element = questionsOf(survey).find((question) => question.name === name);
  const fault = element && new Sheet(survey, answersFrom(survey, data)).stateOf(element).fault;
  return fault && fault.kind !== "required" ? explain(fault, language) : undefined;
}

function eachPlace(survey: Survey, visit: (element: Element, key: string, row?: string) => void): void {
  const walk = (element: Element, matrix?: string) => {
    if (isAsked(element)) visit(element, matrix ?? element.name, matrix && element.name.slice(matrix.length + 1));
    for (const child of element.elements ?? []) walk(child, element.type === "matrix" ? element.name : undefined);
  };
  for (const { page } of survey.timeline) walk(page);
}

/** Makes survey-core drop a hidden answer at once, as the server does, and leave the ending to the app. */
export function playableSchema(survey: Survey): object {
  return {
    ...survey.schema,
    clearInvisibleValues: "onHiddenContainer",
    showCompletePage: false,
    showCompletedPage: false,
  };
}

/** The app's colours, which have more contrast than survey-core's. */
export const THEME = {
  cssVariables: {
    "--sjs-primary-backcolor": "#0b6470",
    "--sjs-primary-backcolor-dark": "#084d56",
    "--sjs-primary-backcolor-light": "#e0eff1",
    "--sjs-general-forecolor-light": "#4a5b63",
    "--sjs-general-dim-forecolor-light": "#4a5b63",
    "--sjs-special-red": "#a4231b",
    "--sjs-font-family": "system-ui, sans-serif",
  },
};
