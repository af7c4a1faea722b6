import { Select, type SelectProps } from "@mantine/core";
import type { OfferedInput } from "./useDecisions";

interface Props extends Omit<SelectProps, "data" | "onChange"> {
  inputs: OfferedInput[];
  onChoose: (input: OfferedInput | undefined) => void;
}

export function InputSelect({ inputs, onChoose, ...rest }: Props) {
  const data = [...new Set(inputs.map(({ group }) => group))].map((group) => ({
    group,
    items: inputs.filter((input) => input.group === group).map(({ path, label }) => ({ value: path, label })),
  }));
  return (
    <Select
      searchable
      nothingFoundMessage="No such score in a published battery"
      data={data}
      onChange={(chosen) => onChoose(inputs.find(({ path }) => path === chosen))}
      {...rest}
    />
  );
}
