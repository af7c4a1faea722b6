import { FileInput } from "@mantine/core";
import { Problem } from "../api/problem";
import { FormDialog } from "../ui/FormDialog";

interface Props {
  title: string;
  description: string;
  publish: (file: File) => Promise<{ name: string; version: number }>;
  onClose: () => void;
}

/** Publishes a JSON file, and lists its faults if it is refused. */
export function UploadDialog({ title, description, publish, onClose }: Props) {
  return (
    <FormDialog
      title={title}
      description={description}
      size="lg"
      initial={{ file: null as File | null }}
      submitLabel="Publish"
      submit={async ({ file }) => publish(await chosen(file))}
      done={({ name, version }) => `${name} is published as version ${version}`}
      onClose={onClose}
    >
      {(form) => (
        <FileInput
          label="File"
          placeholder="Choose a .json file"
          accept=".json"
          clearable
          {...form.getInputProps("file")}
        />
      )}
    </FormDialog>
  );
}

/** A browser cannot read a file that was saved again after it was chosen, which is just what follows a refusal. */
export async function chosen(file: File | null): Promise<File> {
  if (!file) {
    throw new Problem(422, "Choose a file.");
  }
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => {
      throw new Problem(422, `${file.name} has changed since you chose it. Choose it again.`);
    });
  return file;
}
