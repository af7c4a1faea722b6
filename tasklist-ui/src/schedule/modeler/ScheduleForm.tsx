import { Divider, Select, SimpleGrid, Text, TextInput } from "@mantine/core";
import { useScores } from "../../batteries/useBatteries";
import { codeFor } from "../../drafts/drafts";
import { Num } from "../../ui/Num";
import { UPDATES } from "../settingNames";
import {
  anchorsOf,
  BURST,
  type Burst,
  codeOf,
  type DeclaredAnchor,
  listSetting,
  type Moddle,
  nameOf,
  ownersOf,
  type Threshold,
} from "./elements";
import { EntryList, type FormOf, including, WholeSetting } from "./fields";
import { ReminderFields } from "./ReminderFields";

export function ScheduleForm(form: FormOf) {
  const { drawing, element, errorAt } = form;
  const anchors = listSetting<DeclaredAnchor>(element, "anchors");
  const bursts = listSetting<Burst>(element, "bursts");
  const used = drawing.visits().flatMap(anchorsOf);
  const usedBursts = bursts.filter(({ id }) => used.some((anchor) => `${anchor}:`.startsWith(`${BURST}${id}:`)));
  const idle = bursts.filter((burst) => !usedBursts.includes(burst));
  const taken = anchors.map(({ id }) => id);
  return (
    <>
      <TextInput
        label="Name"
        value={drawing.title()}
        onChange={({ target }) =>
          drawing.modeling.updateModdleProperties(element, ownersOf(element).at(-1) as Moddle, { name: target.value })
        }
      />
      <WholeSetting
        {...form}
        name="duration_days"
        description="A window that would end later is dropped."
        placeholder="No limit"
      />
      <Divider />
      <ReminderFields {...form} />
      <Divider />
      <EntryList
        label="Clinic events"
        description="Dates that staff record, such as a first dose. Visits can count from them."
        noun="clinic event"
        entries={anchors}
        error={errorAt("anchors")}
        blank={(): DeclaredAnchor => ({ id: codeFor("event", taken, "event"), name: "Clinic event" })}
        onChange={(all) => drawing.write(element, { anchors: all })}
      >
        {(anchor, change) => (
          <>
            <TextInput
              size="xs"
              label="Event"
              placeholder={anchor.id}
              value={anchor.name ?? ""}
              onChange={({ target }) => change({ name: target.value || undefined })}
            />
            <Select
              size="xs"
              label="Its date"
              allowDeselect={false}
              data={UPDATES}
              value={anchor.update ?? "mutable"}
              onChange={(update) => change({ update: update ?? undefined })}
            />
          </>
        )}
      </EntryList>
      {idle.length > 0 && (
        <EntryList
          label="Bursts that no diary uses"
          noun="burst"
          entries={idle}
          onChange={(kept) => drawing.write(element, { bursts: [...usedBursts, ...kept] })}
        >
          {({ id }) => <Text size="sm">{id}</Text>}
        </EntryList>
      )}
      <Divider />
      <Thresholds {...form} />
    </>
  );
}

function Thresholds({ drawing, element, errorAt }: FormOf) {
  const scores = useScores().map(({ instrument, score, title, label }) => ({
    value: `${instrument}.${score}`,
    label: `${title}: ${label}`,
  }));
  const visits = drawing.visits().map((visit) => ({ value: codeOf(visit), label: nameOf(visit) }));
  return (
    <EntryList
      label="Safety thresholds"
      description="A score at or beyond one raises a task for a clinician."
      noun="threshold"
      entries={listSetting<Threshold>(element, "safety_thresholds")}
      error={errorAt("safety_thresholds")}
      blank={(): Threshold => ({})}
      onChange={(safety_thresholds) => drawing.write(element, { safety_thresholds })}
    >
      {(rule, change) => {
        const watched = rule.instrument && `${rule.instrument}.${rule.score}`;
        return (
          <>
            <Select
              size="xs"
              label="Score"
              searchable
              data={including(scores, watched)}
              value={watched ?? null}
              onChange={(path) => {
                const [instrument, ...score] = path?.split(".") ?? [];
                change({ instrument, score: score.join(".") || undefined });
              }}
            />
            <SimpleGrid cols={2} spacing={6}>
              <Num size="xs" label="At most" value={rule.at_most} onChange={(at_most) => change({ at_most })} />
              <Num size="xs" label="At least" value={rule.at_least} onChange={(at_least) => change({ at_least })} />
            </SimpleGrid>
            <Select
              size="xs"
              label="At"
              placeholder="Every visit"
              data={including(visits, rule.event_code)}
              value={rule.event_code ?? null}
              onChange={(code) => change({ event_code: code ?? undefined })}
            />
          </>
        );
      }}
    </EntryList>
  );
}
