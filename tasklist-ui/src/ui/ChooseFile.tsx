import { Button, FileButton } from "@mantine/core";
import { IconUpload } from "@tabler/icons-react";
import { type ReactNode, useRef } from "react";

/** A file to be checked and then published. `turn` tells one choice of a file from the next. */
export interface Chosen {
  name: string;
  content: Blob;
  turn: number;
}

export function chosen(name: string, content: BlobPart): Chosen {
  return { name, content: new Blob([content]), turn: performance.now() };
}

interface Props {
  accept: string;
  primary?: boolean;
  onChoose: (file: Chosen) => void;
  children: ReactNode;
}

/** Copies the file at once, so that what is published is what was checked, even if it is saved again in between. */
export function ChooseFile({ accept, primary, onChoose, children }: Props) {
  const reset = useRef<() => void>(null);
  const choose = async (file: File | null) => {
    if (file) {
      onChoose(chosen(file.name, await file.arrayBuffer()));
      // Otherwise the same file could not be chosen again after it is corrected.
      reset.current?.();
    }
  };
  return (
    <FileButton onChange={choose} resetRef={reset} accept={accept}>
      {(props) => (
        <Button {...props} variant={primary ? "filled" : "default"} leftSection={<IconUpload size={16} aria-hidden />}>
          {children}
        </Button>
      )}
    </FileButton>
  );
}
