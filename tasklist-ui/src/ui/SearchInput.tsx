import { TextInput, type TextInputProps } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { IconSearch } from "@tabler/icons-react";
import { useState } from "react";

interface Props extends Omit<TextInputProps, "value" | "onChange" | "label"> {
  label: string;
  /** The search in force. */
  value: string | undefined;
  onSearch: (text: string) => void;
}

/** Searches when typing pauses, and follows a search that changes by itself, as with the back button or a link. */
export function SearchInput({ label, value = "", onSearch, ...rest }: Props) {
  const [typed, setTyped] = useState<string>();
  const search = useDebouncedCallback(onSearch, 250);
  if (typed === value) {
    setTyped(undefined);
  }
  return (
    <TextInput
      type="search"
      aria-label={label}
      placeholder={label}
      leftSection={<IconSearch size={16} aria-hidden />}
      value={typed ?? value}
      onChange={({ target }) => {
        setTyped(target.value);
        search(target.value);
      }}
      w={260}
      {...rest}
    />
  );
}
