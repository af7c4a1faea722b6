import { Group, NumberInput, Select } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { api, type Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { useFilters } from "../ui/useFilters";
import { FLAGS } from "./session";

export type ScoreChoice = Schemas["PortalChoiceRoutesScoreChoice"];

export function useScoreChoices(): ScoreChoice[] {
  return api.useQuery("get", "/api/studies/{studyId}/score-choices", { params: { path: useStudy().path } }).data ?? [];
}

/** Sets `flagged` or `flag`. */
export function FlagFilter() {
  const filters = useFilters();
  const choose = (value: string | null) =>
    filters.setAll(value && value in FLAGS ? { flag: value, flagged: null } : { flag: null, flagged: value });
  const flags = Object.entries(FLAGS).map(([value, [label]]) => ({ value, label }));
  return (
    <Select
      aria-label="Flags"
      placeholder="Flagged or not"
      clearable
      w={160}
      comboboxProps={{ width: 200 }}
      data={[
        { value: "true", label: "Flagged" },
        { value: "false", label: "Not flagged" },
        { group: "With the flag", items: flags.sort((a, b) => a.label.localeCompare(b.label)) },
      ]}
      value={filters.get("flag") ?? filters.get("flagged") ?? null}
      onChange={choose}
    />
  );
}

/** Sets `score`, and its range as `min` and `max`. */
export function ScoreFilter({ choices }: { choices: ScoreChoice[] }) {
  const filters = useFilters();
  const chosen = filters.get("score");
  const score = choices.find(({ id }) => id === chosen);
  const sorted = filters.get("sort") === "score";
  return (
    (choices.length > 0 || chosen) && (
      <Group gap="xs">
        <Select
          aria-label="Score"
          placeholder="By score"
          searchable
          clearable
          w={chosen ? 300 : 150}
          comboboxProps={{ width: 380, position: "bottom-start" }}
          data={[
            ...choices.map(({ id, instrument, label }) => ({ value: id, label: `${instrument}: ${label}` })),
            ...(chosen && !score ? [{ value: chosen, label: chosen }] : []),
          ]}
          value={chosen ?? null}
          onChange={(id) =>
            filters.setAll({ score: id, min: null, max: null, ...(sorted && { sort: null, order: null }) })
          }
        />
        {score && <Bound key={`min ${score.id}`} name="min" label="Lowest" unit={score.unit} />}
        {score && <Bound key={`max ${score.id}`} name="max" label="Highest" unit={score.unit} />}
      </Group>
    )
  );
}

/** A proportion is typed as the percentage that the list shows. */
function Bound({ name, label, unit }: { name: string; label: string; unit: string }) {
  const filters = useFilters();
  const factor = unit === "proportion" ? 100 : 1;
  const exact = (value: number) => Number(value.toPrecision(12));
  const set = useDebouncedCallback((typed: string | number) => {
    const value = Number.parseFloat(String(typed));
    filters.set(name, Number.isNaN(value) ? null : String(exact(value / factor)));
  }, 400);
  const initial = filters.get(name);
  return (
    <NumberInput
      aria-label={`${label} score`}
      placeholder={label}
      w={100}
      hideControls
      suffix={factor === 100 ? "%" : undefined}
      defaultValue={initial ? exact(Number(initial) * factor) : ""}
      onChange={set}
    />
  );
}
