import { Checkbox, Divider, Select, Switch, TextInput } from "@mantine/core";
import { useState } from "react";
import { useBatteries } from "../../batteries/useBatteries";
import { codeFor } from "../../drafts/drafts";
import { recode } from "./edits";
import { codeOf, objectSetting, type Shape, setting } from "./elements";
import { type FormOf, including, NameField } from "./fields";
import { ReminderFields } from "./ReminderFields";
import { VisitTiming } from "./VisitTiming";

interface Props extends FormOf<Shape> {
  /** Codes that data or decisions already rely on, and which a new name must therefore leave alone. */
  fixedCodes: string[] | undefined;
}

export function VisitForm({ fixedCodes, ...form }: Props) {
  const { drawing, element, errorAt } = form;
  const batteries = useBatteries().data?.items ?? [];
  const code = codeOf(element);
  const others = drawing.visits().flatMap((visit) => (visit === element ? [] : [codeOf(visit)]));
  const suggestion = (name: string) => codeFor(name, [...others, ...(fixedCodes ?? [])], "visit");
  const follows =
    fixedCodes?.includes(code) === false &&
    (/^(visit|diary)_\d+$/.test(code) || code === suggestion(element.businessObject.name ?? ""));
  const [typedCode, setTypedCode] = useState<string>();
  const ownReminders = setting(element, "reminder_config") !== "";
  const flag = (label: string, key: string, usual: string, other: string, checkedIs = other) => (
    <Checkbox
      label={label}
      checked={(setting(element, key).trim().toLowerCase() || usual) === checkedIs}
      onChange={({ target }) =>
        drawing.write(element, { [key]: target.checked === (checkedIs === other) ? other : "" })
      }
    />
  );
  return (
    <>
      <NameField {...form} onRename={(name) => follows && recode(drawing, element, suggestion(name))} />
      <Select
        label="Battery"
        placeholder="What the participant does"
        nothingFoundMessage="Publish one under Design, Batteries"
        allowDeselect={false}
        error={errorAt("battery")}
        data={including(
          batteries.map((battery) => ({ value: battery.code, label: battery.name })),
          setting(element, "battery"),
        )}
        value={setting(element, "battery") || null}
        onChange={(battery) => drawing.write(element, { battery: battery ?? undefined })}
      />
      <VisitTiming {...form} />
      <Divider />
      {flag("Counts towards adherence", "required", "true", "false", "true")}
      {flag("Offered even if the visit before it was missed", "if_missed", "skip", "continue")}
      {flag("Can be redone while it is open", "persistent", "false", "true")}
      <Divider />
      <Switch
        label="Its own reminders"
        description={ownReminders ? undefined : "It has those of the whole schedule."}
        checked={ownReminders}
        onChange={({ target }) =>
          drawing.write(element, {
            reminder_config: target.checked ? (objectSetting(drawing.top(), "reminder_config") ?? {}) : undefined,
          })
        }
      />
      {ownReminders && <ReminderFields {...form} />}
      <Divider />
      <TextInput
        label="Code"
        description="Names it in exports and decisions. With another code it is another visit."
        error={errorAt("event_code") ?? (others.includes(typedCode ?? "") && "Another visit has this code.")}
        value={typedCode ?? code}
        onChange={({ target: { value } }) => {
          setTypedCode(value);
          if (value && !others.includes(value)) recode(drawing, element, value);
        }}
        onBlur={() => setTypedCode(undefined)}
      />
    </>
  );
}
