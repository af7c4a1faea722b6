import { ActionIcon, Fieldset, Group, Input, Paper, Select, Stack, Text } from "@mantine/core";
import type { FormErrors } from "@mantine/form";
import { IconArrowDown, IconArrowUp, IconTrash } from "@tabler/icons-react";
import { AdaptiveFields } from "../adaptive/AdaptiveFields";
import { latestOf, useBanks } from "../adaptive/adaptive";
import { BranchFields } from "../adaptive/BranchFields";
import { api } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Loaded } from "../ui/Loaded";
import { inWords } from "../ui/words";
import { isBuiltIn, keyOf, type StepEntry, WHOLE_LIST, withStep } from "./battery";
import { StepFields } from "./StepFields";

interface Props {
  steps: StepEntry[];
  errors: FormErrors;
  onChange: (steps: StepEntry[]) => void;
}

export function StepList({ steps, errors, onChange }: Props) {
  const { path } = useStudy();
  const library = api.useQuery("get", "/api/instruments", { params: { query: WHOLE_LIST } });
  const own = api.useQuery("get", "/api/studies/{studyId}/custom-tasks", { params: { path, query: WHOLE_LIST } });
  const banks = latestOf(useBanks().data?.items ?? []).filter(({ has_wording }) => has_wording);
  const query = { ...WHOLE_LIST, released: true };
  const surveys = api.useQuery("get", "/api/studies/{studyId}/surveys", { params: { path, query } }).data?.items ?? [];
  // Versions come oldest first, so the map keeps the latest of each type.
  const builtIn = new Map(library.data?.items.filter(({ type }) => isBuiltIn(type)).map((one) => [one.type, one]));
  const choices: { label: string; step: StepEntry }[] = [
    ...[...builtIn.values()].map(({ type, title }) => ({ label: title, step: { type } })),
    ...(own.data?.items ?? []).map(({ code, name }) => ({ label: name, step: { type: "custom", task: code } })),
    ...banks.map(({ code, name }) => ({ label: `Adaptive test: ${name}`, step: { type: "cat", bank: code } })),
    ...surveys.map(({ code, title }) => ({ label: `Survey: ${title}`, step: { type: "survey", survey: code } })),
    { label: "Instructions", step: { type: "instructions" } },
    { label: "Break", step: { type: "break" } },
  ];
  const titleOf = ({ type, task, bank, survey }: StepEntry) =>
    choices.find(({ step }) => step.type === type && step.task === task && step.bank === bank && step.survey === survey)
      ?.label ?? inWords(task ?? type);
  const earlier = (index: number) =>
    steps
      .slice(0, index)
      .filter(({ type }) => type !== "instructions" && type !== "break")
      .map((step) => {
        const scores = library.data?.items.findLast(({ type }) => type === step.type)?.scores ?? [];
        return { key: keyOf(step), scores: scores.map(({ name }) => name) };
      });
  const without = (index: number) => steps.filter((_, place) => place !== index);
  const move = (step: StepEntry, from: number, to: number) =>
    onChange([...without(from).slice(0, to), step, ...without(from).slice(to)]);

  return (
    <Fieldset legend="Steps">
      <Loaded query={library}>
        {() => (
          <Stack>
            {steps.map((step, index) => {
              const title = `${index + 1}. ${titleOf(step)}`;
              const change = (part: Partial<StepEntry>) =>
                onChange(steps.map((old) => (old === step ? { ...step, ...part } : old)));
              return (
                <Paper key={title} withBorder p="md" role="group" aria-label={title}>
                  <Group gap={4} mb="xs">
                    <Text fw={600} flex={1}>
                      {title}
                    </Text>
                    <ActionIcon
                      variant="subtle"
                      aria-label="Move up"
                      disabled={index === 0}
                      onClick={() => move(step, index, index - 1)}
                    >
                      <IconArrowUp size={18} aria-hidden />
                    </ActionIcon>
                    <ActionIcon
                      variant="subtle"
                      aria-label="Move down"
                      disabled={index === steps.length - 1}
                      onClick={() => move(step, index, index + 1)}
                    >
                      <IconArrowDown size={18} aria-hidden />
                    </ActionIcon>
                    <ActionIcon variant="subtle" aria-label="Remove" onClick={() => onChange(without(index))}>
                      <IconTrash size={18} aria-hidden />
                    </ActionIcon>
                  </Group>
                  <StepFields step={step} parameters={builtIn.get(step.type)?.parameters ?? []} onChange={change} />
                  {step.type === "cat" && <AdaptiveFields step={step} onChange={change} />}
                  <BranchFields step={step} earlier={earlier(index)} onChange={change} />
                </Paper>
              );
            })}
            <Select
              label="Add a step"
              placeholder="Choose an instrument, instructions or a break"
              maw={420}
              value={null}
              data={choices.map(({ label }, place) => ({ label, value: String(place) }))}
              onChange={(place) => {
                const choice = place === null ? undefined : choices[Number(place)];
                if (choice) {
                  onChange(withStep(steps, choice.step));
                }
              }}
            />
            {errors.steps && <Input.Error>{errors.steps}</Input.Error>}
          </Stack>
        )}
      </Loaded>
    </Fieldset>
  );
}
