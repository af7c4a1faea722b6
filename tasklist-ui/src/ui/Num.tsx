import { NumberInput, type NumberInputProps } from "@mantine/core";
import { useState } from "react";

interface Props extends Omit<NumberInputProps, "value" | "onChange"> {
  value: number | undefined;
  onChange: (value: number | undefined) => void;
}

const parsed = (typed: string | number) => (typed === "" || Number.isNaN(Number(typed)) ? undefined : Number(typed));

/** A number or nothing. It keeps the text while that stands for the value, so that "0." and "-" can be typed. */
export function Num({ value, onChange, ...rest }: Props) {
  const [text, setText] = useState<string | number>("");
  return (
    <NumberInput
      hideControls
      {...rest}
      value={parsed(text) === value ? text : (value ?? "")}
      onChange={(typed) => {
        setText(typed);
        if (parsed(typed) !== value) onChange(parsed(typed));
      }}
    />
  );
}
