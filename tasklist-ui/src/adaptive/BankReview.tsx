import { Button, Checkbox, SimpleGrid, Stack, TextInput } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { bodyOf, fileBody, http } from "../api/client";
import { useStudy } from "../study/useStudy";
import { ChooseFile, type Chosen } from "../ui/ChooseFile";
import { Findings } from "../ui/Findings";
import { Form } from "../ui/Form";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { BANK_FILES, textOf } from "./adaptive";
import { BankContents } from "./BankContents";

interface Props {
  file: Chosen;
  onReplace: (file?: Chosen) => void;
  onPublished: (id: string) => void;
}

export function BankReview({ file, onReplace, onPublished }: Props) {
  const { path } = useStudy();
  const body = fileBody(file.content);
  const query = { file_name: file.name };
  const check = useQuery({
    queryKey: ["bank-check", file.turn],
    queryFn: () => bodyOf(http.POST("/api/studies/{studyId}/item-banks/check", { params: { path, query }, ...body })),
    gcTime: 0,
  });
  return (
    <Section
      title={file.name}
      description="Not published yet. A battery takes up a changed bank when it is next published."
      actions={
        <>
          <Button variant="subtle" onClick={() => onReplace()}>
            Cancel
          </Button>
          <ChooseFile accept={BANK_FILES} onChoose={onReplace}>
            Choose another file
          </ChooseFile>
        </>
      }
    >
      <Loaded query={check}>
        {({ errors, warnings, view }) => (
          <Stack>
            <Findings errors={errors.map(placed)} warnings={warnings.map(placed)} />
            {view && (
              <Form
                initial={{
                  code: view.bank.code,
                  name: textOf(view.bank.name),
                  source: view.bank.source ?? "",
                  higher_is_better: view.bank.higher_is_better,
                }}
                submitLabel="Publish"
                submit={(about) => {
                  // An unchanged name is left to the file, which may have it in several languages.
                  const name = about.name === textOf(view.bank.name) ? undefined : about.name;
                  const params = { path, query: { ...query, ...about, name } };
                  return bodyOf(http.POST("/api/studies/{studyId}/item-banks", { params, ...body }));
                }}
                done={({ name, version }) => `${name} is published as version ${version}`}
                onDone={({ id }) => onPublished(id)}
              >
                {(form) => (
                  <>
                    <SimpleGrid cols={{ base: 1, sm: 3 }}>
                      <TextInput
                        label="Code"
                        description="An existing code gets a new version"
                        required
                        {...form.getInputProps("code")}
                      />
                      <TextInput label="Name" description="Participants may see it" {...form.getInputProps("name")} />
                      <TextInput
                        label="Source"
                        description="Where the items and parameters come from"
                        {...form.getInputProps("source")}
                      />
                    </SimpleGrid>
                    <Checkbox
                      label="A higher score is better, as for an ability and not a symptom"
                      {...form.getInputProps("higher_is_better", { type: "checkbox" })}
                    />
                  </>
                )}
              </Form>
            )}
            {view && <BankContents view={view} />}
          </Stack>
        )}
      </Loaded>
    </Section>
  );
}

function placed<Found extends { path?: string | null; row?: number | null; column?: string | null }>(finding: Found) {
  const { path, row, column } = finding;
  const place = `${path ? "Item" : "Row"} ${row}${column ? `, column ${column}` : ""}`;
  return row ? { ...finding, path: place } : finding;
}
