import type { ReactNode } from "react";
import { bodyOf, fileBody, http } from "../api/client";
import { useAction } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { ChooseFile, type Chosen } from "../ui/ChooseFile";
import type { Part } from "./draft";

interface Props {
  onRead: (schema: Part, fileName: string) => void;
  children: ReactNode;
}

/** The server reads the file, so that any encoding works and a syntax error has its line and column. */
export function ImportButton({ onRead, children }: Props) {
  const { path } = useStudy();
  const read = useAction(async ({ name, content }: Chosen) => {
    const schema = await bodyOf(
      http.POST("/api/studies/{studyId}/surveys/read", { params: { path }, ...fileBody(content) }),
    );
    onRead(schema as Part, name);
  });
  return (
    <ChooseFile accept=".json,.txt,application/json" onChoose={read.mutate}>
      {children}
    </ChooseFile>
  );
}
