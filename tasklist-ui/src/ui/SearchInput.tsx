import { TextInput, type TextInputProps } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { IconSearch } from "@tabler/icons-react";

interface Props extends Omit<TextInputProps, "value" | "onChange" | "label"> {
  label: string;
  initial: string;
  onSearch: (text: string) => void;
}

export function SearchInput({ label, initial, onSearch, ...rest }: Props) {
  const search = useDebouncedCallback(onSearch, 250);
  return (
    <TextInput
      type="search"
      aria-label={label}
      placeholder={label}
      leftSection={<IconSearch size={16} aria-hidden />}
      defaultValue={initial}
      onChange={(event) => search(event.currentTarget.value)}
      w={260}
      {...rest}
    />
  );
}
