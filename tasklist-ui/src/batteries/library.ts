import { latestOf, useBanks } from "../adaptive/adaptive";
import { WHOLE_LIST } from "../api/allPages";
import { api } from "../api/client";
import { useStudy } from "../study/useStudy";
import { inWords } from "../ui/words";
import { isBuiltIn, type StepEntry } from "./battery";

/** Something that a battery can have as a step. */
export interface Shelved {
  title: string;
  shelf: string;
  about: string;
  step: StepEntry;
}

export type Library = ReturnType<typeof useLibrary>;

/** The built-in tasks, and what the study has published for itself. */
export function useLibrary() {
  const { path } = useStudy();
  const query = api.useQuery("get", "/api/instruments", { params: { query: WHOLE_LIST } });
  const own = api.useQuery("get", "/api/studies/{studyId}/custom-tasks", { params: { path, query: WHOLE_LIST } });
  const banks = latestOf(useBanks().data?.items ?? []).filter(({ has_wording }) => has_wording);
  const released = { ...WHOLE_LIST, released: true };
  const surveys = api.useQuery("get", "/api/studies/{studyId}/surveys", { params: { path, query: released } });
  // Versions come oldest first, so the map keeps the latest of each type.
  const definitions = new Map(query.data?.items.map((one) => [one.type, one]));
  const shelve = (shelf: string, title: string, about: string, step: StepEntry): Shelved => ({
    shelf,
    title,
    about,
    step,
  });
  const items = [
    ...(surveys.data?.items ?? []).map(({ code, title }) =>
      shelve("This study's own", `Survey: ${title}`, "", { type: "survey", survey: code }),
    ),
    ...banks.map(({ code, name }) =>
      shelve("This study's own", `Adaptive test: ${name}`, "", { type: "cat", bank: code }),
    ),
    ...(own.data?.items ?? []).map(({ code, name }) =>
      shelve("This study's own", name, "Custom task", { type: "custom", task: code }),
    ),
    shelve("Between instruments", "Instructions", "A page in your own words", { type: "instructions" }),
    shelve("Between instruments", "Break", "A pause with a countdown", { type: "break" }),
    ...[...definitions.values()]
      .filter(({ type }) => isBuiltIn(type))
      .map(({ type, title, domain }) => shelve("Cognitive tasks", title, domain, { type })),
  ];
  return {
    query,
    items,
    parametersOf: ({ type }: StepEntry) => (isBuiltIn(type) && definitions.get(type)?.parameters) || [],
    scoresOf: ({ type }: StepEntry) => definitions.get(type)?.scores ?? [],
    titleOf: ({ type, task, bank, survey }: StepEntry) =>
      items.find(({ step }) => step.type === type && step.task === task && step.bank === bank && step.survey === survey)
        ?.title ?? inWords(task ?? bank ?? survey ?? type),
  };
}
