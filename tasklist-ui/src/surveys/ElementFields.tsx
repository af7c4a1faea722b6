import { Checkbox, Group, NumberInput, SimpleGrid, Stack, Textarea, TextInput } from "@mantine/core";
import { useRef } from "react";
import { choicesAsLines, choicesFromLines, listIn, type Part, textOf, withText } from "./draft";

interface Props {
  part: Part;
  onChange: (changes: Part) => void;
}

export function ElementFields({ part, onChange }: Props) {
  // A line that is cut and pasted, or retyped, gets its score and translations back from here.
  const atFocus = useRef(part);
  const type = textOf(part.type);
  const chooses = ["radiogroup", "checkbox", "dropdown", "tagbox"].includes(type);
  const text = (key: string) => ({
    value: textOf(part[key]),
    onChange: ({ target }: { target: { value: string } }) => onChange({ [key]: withText(part[key], target.value) }),
  });
  const flag = (key: string, label: string) => (
    <Checkbox
      label={label}
      checked={part[key] === true}
      onChange={({ target }) => onChange({ [key]: target.checked || undefined })}
    />
  );
  const number = (key: string, label: string) => (
    <NumberInput
      label={label}
      w={130}
      hideControls
      value={textOf(part[key])}
      onChange={(value) => onChange({ [key]: value === "" ? undefined : value })}
    />
  );
  const lines = (key: string, label: string) => (
    <Textarea
      label={label}
      description="One a line, as: 0 | Never. The part before the bar is stored, and counts in a scale."
      rows={5}
      onFocus={() => {
        atFocus.current = part;
      }}
      defaultValue={choicesAsLines(listIn(part, key))}
      onChange={({ target }) => onChange({ [key]: choicesFromLines(target.value, listIn(atFocus.current, key)) })}
    />
  );
  return (
    <Stack gap="xs">
      {type === "html" ? (
        <Textarea label="Text" description="Simple HTML is kept. Script is removed." rows={4} {...text("html")} />
      ) : (
        <TextInput label="Wording" {...text("title")} />
      )}
      <SimpleGrid cols={{ base: 1, sm: 2 }}>
        <TextInput label="Name" description="Used in conditions and exports" {...text("name")} />
        <TextInput label="Show only if" description="For example: {smoker} = true" {...text("visibleIf")} />
      </SimpleGrid>
      {chooses && lines("choices", "Choices")}
      {type === "matrix" && lines("rows", "Rows")}
      {type === "matrix" && lines("columns", "Columns")}
      <Group align="flex-end">
        {(part.inputType === "number" || type === "rating") && (
          <>
            {number(type === "rating" ? "rateMin" : "min", "Lowest")}
            {number(type === "rating" ? "rateMax" : "max", "Highest")}
          </>
        )}
        {!["html", "page", "panel"].includes(type) && flag("isRequired", "Required")}
        {chooses && flag("showOtherItem", "Offer “Other”")}
        {chooses && flag("showNoneItem", "Offer “None”")}
      </Group>
    </Stack>
  );
}
