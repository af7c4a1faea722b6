import { Button, FileButton, Stack, Text } from "@mantine/core";
import { useRef, useState } from "react";
import { api, fileBody, http } from "../api/client";
import { type Finding, Problem } from "../api/problem";
import { useAction } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Section } from "../ui/Section";
import { Timestamp } from "../ui/Timestamp";
import { count } from "../ui/words";

export function Stimuli() {
  const { path, canChange } = useStudy();
  const [page, setPage] = useState(1);
  const files = api.useQuery("get", "/api/studies/{studyId}/stimuli", { params: { path, query: { page } } });
  const reset = useRef<() => void>(null);
  // One bad file does not hold back the others.
  const upload = useAction(async (chosen: File[]) => {
    const refused: Finding[] = [];
    for (const file of chosen) {
      await http
        .POST("/api/studies/{studyId}/stimuli", { params: { path, query: { name: file.name } }, ...fileBody(file) })
        .catch((error: Error) => refused.push({ element: file.name, message: error.message }));
    }
    reset.current?.();
    return refused;
  });
  return (
    <Section
      title="Images and sounds"
      description="PNG, JPEG, GIF, WebP, MP3, M4A or WAV, up to 5 MB each. A custom task names them as they are named here."
      actions={
        canChange("design") && (
          <FileButton multiple accept="image/*,audio/*" resetRef={reset} onChange={upload.mutate}>
            {(props) => (
              <Button {...props} variant="default" loading={upload.isPending}>
                Upload files
              </Button>
            )}
          </FileButton>
        )
      }
    >
      <Stack>
        {Boolean(upload.data?.length) && (
          <ProblemAlert error={new Problem(422, "Some files were refused.", upload.data)} />
        )}
        <Loaded query={files}>
          {(found) =>
            found.total === 0 ? (
              <Text size="sm" c="dimmed">
                None yet.
              </Text>
            ) : (
              <>
                <DataTable
                  label="Images and sounds"
                  rows={found.items}
                  rowKey={({ name }) => name}
                  columns={[
                    { title: "Name", cell: ({ name }) => name },
                    { title: "Kind", cell: (file) => (file.media_type.startsWith("image/") ? "Image" : "Sound") },
                    { title: "Size", align: "right", cell: ({ bytes }) => `${count(Math.ceil(bytes / 1024))} KB` },
                    { title: "Uploaded", cell: (file) => <Timestamp at={file.uploaded_at} /> },
                  ]}
                />
                <Paging of={found} onChange={setPage} />
              </>
            )
          }
        </Loaded>
      </Stack>
    </Section>
  );
}
