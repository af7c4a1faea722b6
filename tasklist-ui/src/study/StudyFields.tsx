import { MultiSelect, NumberInput, SimpleGrid, TagsInput, TextInput } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import { languageName } from "../ui/words";

export const NEW_STUDY = {
  name: "",
  code: "",
  arms: [] as string[],
  languages: ["en"],
  adherence_threshold_percent: 80,
};

/** The languages that the participant app and the messages are written in. */
const TRANSLATED = ["en", "fr", "es"];

export function StudyFields({ form }: { form: UseFormReturnType<typeof NEW_STUDY> }) {
  const languages = [...new Set([...TRANSLATED, ...form.values.languages])];
  return (
    <>
      <SimpleGrid cols={{ base: 1, sm: 2 }}>
        <TextInput
          label="Name"
          description="Participants see it in messages."
          required
          data-autofocus
          {...form.getInputProps("name")}
        />
        <TextInput
          label="Code"
          description="A short label, such as the protocol number."
          required
          {...form.getInputProps("code")}
        />
      </SimpleGrid>
      <TagsInput
        label="Arms"
        description="Press Enter after each. Leave empty for a study with one group."
        {...form.getInputProps("arms")}
      />
      <MultiSelect
        label="Languages"
        description="New participants get the first, unless you choose another."
        data={languages.map((value) => ({ value, label: languageName(value) }))}
        {...form.getInputProps("languages")}
      />
      <NumberInput
        label="Adherence threshold"
        description="A participant who falls below it gets a follow-up task."
        required
        min={0}
        max={100}
        allowDecimal={false}
        hideControls
        suffix="%"
        styles={{ wrapper: { width: 110 } }}
        {...form.getInputProps("adherence_threshold_percent")}
      />
    </>
  );
}
