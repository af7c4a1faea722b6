import { NumberInput, Textarea, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { useStudy } from "../study/useStudy";
import { languageName } from "../ui/words";
import { reworded, type Wording, wordingIn } from "./battery";

interface WordingProps {
  label: string;
  value: Wording | undefined;
  error?: ReactNode;
  long?: boolean;
  onChange: (wording: Wording) => void;
}

/** One box for each of the study's languages. */
export function WordingInputs({ label, value, error, long, onChange }: WordingProps) {
  const Input = long ? Textarea : TextInput;
  return useStudy().languages.map((language, place) => (
    <Input
      key={language}
      label={`${label} in ${languageName(language)}`}
      value={wordingIn(value, language)}
      error={place === 0 && error}
      onChange={(event) => onChange(reworded(value, language, event.currentTarget.value))}
    />
  ));
}

interface WholeNumberProps {
  label: string;
  value: number | undefined;
  /** What an empty box stands for. */
  byDefault: number | string;
  description?: string;
  error?: ReactNode;
  onChange: (value: number | undefined) => void;
}

export function WholeNumber({ value, byDefault, onChange, ...rest }: WholeNumberProps) {
  return (
    <NumberInput
      {...rest}
      hideControls
      allowDecimal={false}
      allowNegative={false}
      placeholder={String(byDefault)}
      value={value ?? ""}
      onChange={(typed) => onChange(typed === "" ? undefined : Number(typed))}
    />
  );
}
