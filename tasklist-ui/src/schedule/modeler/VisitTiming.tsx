import { Input, MultiSelect, SegmentedControl, Select, SimpleGrid, Switch, TextInput } from "@mantine/core";
import { Num } from "../../ui/Num";
import { lengthOf, minutesOf } from "../timing";
import { anchorSetting } from "./edits";
import { anchorsOf, BURST, type Burst, listSetting, numberSetting, type Shape, setting } from "./elements";
import { burstChoices, EntryList, type FormOf, including, originChoices, WholeSetting } from "./fields";

interface TimeWindow {
  start?: string;
  latest_start?: string;
  length?: string;
}

/** When a visit's windows open and close. */
export function VisitTiming(form: FormOf<Shape>) {
  const { drawing, element, errorAt } = form;
  const anchors = anchorsOf(element);
  const bursts = listSetting<Burst>(drawing.top(), "bursts");
  const burst = anchors.length === 1 ? bursts.find(({ id }) => BURST + id === anchors[0]) : undefined;
  const interval = numberSetting(element, "interval_days");
  const from = {
    label: "Counted from",
    error: errorAt("anchor"),
    data: including([...originChoices(drawing, element), ...burstChoices(drawing)], ...anchors),
  };
  if (burst) {
    const change = (part: Partial<Burst>) =>
      drawing.write(drawing.top(), { bursts: bursts.map((one) => (one === burst ? { ...one, ...part } : one)) });
    const whole = (label: string, key: "delay_days" | "occurrences" | "interval_days") => (
      <Num label={label} allowDecimal={false} value={burst[key]} onChange={(value) => change({ [key]: value })} />
    );
    return (
      <>
        <Select
          label="Counted from"
          allowDeselect={false}
          data={including(originChoices(drawing, element), burst.origin)}
          value={burst.origin ?? "enrollment"}
          onChange={(origin) => change({ origin: origin ?? undefined })}
        />
        <SimpleGrid cols={2} spacing="xs">
          {whole("First burst on day", "delay_days")}
          {whole("Number of bursts", "occurrences")}
          {whole("Days between starts", "interval_days")}
          <WholeSetting {...form} name="occurrences" label={interval === 1 ? "Days in a burst" : "Times in a burst"} />
          {interval !== 1 && <WholeSetting {...form} name="interval_days" />}
          {!!numberSetting(element, "day_offset") && <WholeSetting {...form} name="day_offset" allowNegative />}
        </SimpleGrid>
        <Opening {...form} />
      </>
    );
  }
  const repeating = setting(element, "interval_days") !== "" || setting(element, "occurrences") !== "";
  return (
    <>
      <SimpleGrid cols={2} spacing="xs">
        <WholeSetting {...form} name="day_offset" placeholder="0" allowNegative />
        {anchors.length > 1 ? (
          <MultiSelect
            {...from}
            value={anchors}
            onChange={(all) => drawing.write(element, { anchor: anchorSetting(all) })}
          />
        ) : (
          <Select
            {...from}
            allowDeselect={false}
            comboboxProps={{ width: 260, position: "bottom-end" }}
            value={anchors[0]}
            onChange={(anchor) => drawing.write(element, { anchor: anchor ?? undefined })}
          />
        )}
      </SimpleGrid>
      <Opening {...form} />
      <Switch
        label="It repeats"
        checked={repeating}
        onChange={({ target: { checked } }) =>
          drawing.write(element, { interval_days: checked ? 28 : undefined, occurrences: checked ? 3 : undefined })
        }
      />
      {repeating && (
        <SimpleGrid cols={2} spacing="xs">
          <WholeSetting {...form} name="interval_days" />
          <WholeSetting {...form} name="occurrences" placeholder="To the end" />
        </SimpleGrid>
      )}
    </>
  );
}

function Opening(form: FormOf<Shape>) {
  const { drawing, element, errorAt } = form;
  const windows = listSetting<TimeWindow>(element, "time_windows");
  const usualAfter = Math.min(7, (numberSetting(element, "interval_days") ?? 8) - 1);
  const put = (time_windows: TimeWindow[]) =>
    drawing.write(element, { time_windows, window_before_days: undefined, window_after_days: undefined });
  return (
    <>
      <Input.Wrapper label="Open for" labelElement="div">
        <SegmentedControl
          fullWidth
          size="xs"
          aria-label="Open for"
          data={["Whole days", "Times of day"]}
          value={windows.length > 0 ? "Times of day" : "Whole days"}
          onChange={(mode) => put(mode === "Whole days" ? [] : [{ start: "09:00", length: "PT2H" }])}
        />
      </Input.Wrapper>
      {windows.length === 0 ? (
        <SimpleGrid cols={2} spacing="xs">
          <WholeSetting {...form} name="window_before_days" placeholder="0" />
          <WholeSetting {...form} name="window_after_days" placeholder={String(usualAfter)} />
        </SimpleGrid>
      ) : (
        <EntryList
          label=""
          description="With a second time, it opens at a random minute between the two."
          noun="time"
          entries={windows}
          error={errorAt("time_windows")}
          blank={(): TimeWindow => ({ start: "08:00", length: "PT2H" })}
          onChange={put}
        >
          {(window, change) => {
            const time = (label: string, key: "start" | "latest_start") => (
              <TextInput
                type="time"
                size="xs"
                label={label}
                value={window[key] ? String(window[key]).padStart(5, "0") : ""}
                onChange={({ target }) => change({ [key]: target.value || undefined })}
              />
            );
            return (
              <SimpleGrid cols={3} spacing={4} style={{ gridTemplateColumns: "4fr 4fr 2.6fr" }}>
                {time("Opens at", "start")}
                {time("Or up to", "latest_start")}
                <Num
                  size="xs"
                  label="Minutes"
                  allowDecimal={false}
                  allowNegative={false}
                  value={minutesOf(window.length)}
                  onChange={(minutes) => change({ length: lengthOf(minutes) })}
                />
              </SimpleGrid>
            );
          }}
        </EntryList>
      )}
    </>
  );
}
