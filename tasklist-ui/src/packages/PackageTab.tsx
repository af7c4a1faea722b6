import { Alert, Button, Group, List, Stack, Text } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { type Schemas, send } from "../api/client";
import { useAction } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { ChooseFile, type Chosen } from "../ui/ChooseFile";
import { DataTable } from "../ui/DataTable";
import { Findings } from "../ui/Findings";
import { Loading } from "../ui/Loaded";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { inWords, plural } from "../ui/words";

type Imported = Schemas["StudypackagePackageImportImported"];

export function PackageTab() {
  const study = useStudy();
  const address = `/api/studies/${study.id}/package`;
  const upload = async (path: string, { content }: Chosen): Promise<Imported> => {
    const headers = { "Content-Type": "application/zip" };
    return (await send(new Request(path, { method: "POST", headers, body: content }))).json();
  };
  const check = useMutation({ mutationFn: (file: Chosen) => upload(`${address}/check`, file) });
  const publish = useAction((file: Chosen) => upload(address, file), { done: "Package imported", showsError: true });
  const outcome = publish.data ?? check.data;
  const changes = outcome ? outcome.settings.length + outcome.files.filter((file) => file.published).length : 0;

  return (
    <Stack>
      <Section
        title="Export the design"
        description="One archive of readable files, fit to keep in git. It holds no participant, account or draft."
      >
        <Group>
          <Button component="a" href={address} download leftSection={<IconDownload size={16} aria-hidden />}>
            Export package
          </Button>
        </Group>
      </Section>
      {study.canChange("design") && (
        <Section
          title="Import a design"
          description="You see what would change first. All of the package is then published, or none of it."
        >
          <Stack>
            <Group>
              <ChooseFile
                accept=".zip"
                onChoose={(file) => {
                  publish.reset();
                  check.mutate(file);
                }}
              >
                Choose a package
              </ChooseFile>
              <Text size="sm">{check.variables?.name}</Text>
            </Group>
            {check.isPending && <Loading />}
            <ProblemAlert error={check.error ?? publish.error} />
            {outcome && <Outcome of={outcome} done={publish.isSuccess} />}
            {outcome && changes === 0 && <Alert color="gray">There is nothing new to publish.</Alert>}
            {changes > 0 && !publish.isSuccess && (
              <Group>
                <Button loading={publish.isPending} onClick={() => check.variables && publish.mutate(check.variables)}>
                  Import and publish
                </Button>
              </Group>
            )}
          </Stack>
        </Section>
      )}
    </Stack>
  );
}

function Outcome({ of: { name, settings, files, warnings }, done }: { of: Imported; done: boolean }) {
  const current = files.filter((file) => !file.earlier);
  const earlier = files.length - current.length;
  return (
    <>
      <Text size="sm">
        The design of <b>{name}</b>
        {earlier > 0 && `, with ${plural(earlier, "earlier version")}`}.
      </Text>
      <Findings warnings={warnings} />
      {settings.length > 0 && (
        <List size="sm">
          {settings.map((change) => (
            <List.Item key={change}>{change}</List.Item>
          ))}
        </List>
      )}
      <DataTable
        label="Files in the package"
        rows={current}
        rowKey={({ file }) => file}
        columns={[
          { title: "Part", cell: ({ kind }) => inWords(kind) },
          { title: "File", cell: ({ file }) => file },
          {
            title: "In this study",
            cell: ({ published }) =>
              published ? (
                <Tag tone={done ? "good" : "info"}>{done ? "Published" : "Will be published"}</Tag>
              ) : (
                <Tag>Already there</Tag>
              ),
          },
          {
            title: "Hash",
            cell: ({ same_hash }) =>
              same_hash === false ? <Tag tone="warning">Differs from the export</Tag> : same_hash ? "As exported" : "–",
          },
        ]}
      />
    </>
  );
}
