import { Anchor, Group, Stack, Text } from "@mantine/core";
import { IconChartLine } from "@tabler/icons-react";
import { useState } from "react";
import { api } from "../api/client";
import { useStudy } from "../study/useStudy";
import { ChooseFile, type Chosen } from "../ui/ChooseFile";
import { DataTable } from "../ui/DataTable";
import { Download } from "../ui/Download";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { BANK_FILES, type BankSummary, latestOf, useBanks } from "./adaptive";
import { BankContents } from "./BankContents";
import { BankReview } from "./BankReview";
import { RuleSimulation } from "./RuleSimulation";

export function ItemBanksTab() {
  const study = useStudy();
  const filters = useFilters();
  const [file, setFile] = useState<Chosen>();
  const banks = useBanks();
  if (file) {
    const published = (id: string) => {
      setFile(undefined);
      filters.set("bank", id);
    };
    return <BankReview key={file.turn} file={file} onReplace={setFile} onPublished={published} />;
  }
  const upload = study.canChange("design") && (
    <ChooseFile primary accept={BANK_FILES} onChoose={setFile}>
      Upload an item bank
    </ChooseFile>
  );
  const heading = {
    title: "Item banks",
    description: "Add a bank to a battery to give it as a test.",
    actions: upload,
  };
  return (
    <Loaded query={banks}>
      {({ items }) => {
        const shown = items.find(({ id }) => id === filters.get("bank")) ?? items[0];
        return shown ? (
          <Stack>
            <Section {...heading}>
              <DataTable
                label="Item bank versions"
                rows={items}
                rowKey={({ id }) => id}
                columns={[
                  {
                    title: "Bank",
                    cell: ({ id, name }) => (
                      <Anchor component="button" ta="left" size="sm" fw={600} onClick={() => filters.put("bank", id)}>
                        {name}
                      </Anchor>
                    ),
                  },
                  { title: "Code", cell: ({ code }) => code },
                  {
                    title: "Version",
                    cell: (row) => (
                      <Group gap="xs">
                        {row.version}
                        {latestOf(items).includes(row) && <Tag tone="good">Latest</Tag>}
                        {!row.has_wording && <Tag tone="warning">No wording</Tag>}
                      </Group>
                    ),
                  },
                  { title: "Items", align: "right", cell: (row) => row.items },
                  {
                    title: "Published",
                    cell: (row) => (
                      <>
                        <Timestamp at={row.published_at} />
                        <Text size="xs" c="dimmed">
                          {row.published_by}
                        </Text>
                      </>
                    ),
                  },
                ]}
              />
            </Section>
            <PublishedBank key={shown.id} bank={shown} />
          </Stack>
        ) : (
          <Section {...heading}>
            <Empty title="No item banks yet" icon={IconChartLine}>
              An adaptive test draws its questions from a bank of calibrated items. Upload a table with the columns
              item_id, model, a, b1, b2 and so on, and with text and options for each language.
            </Empty>
          </Section>
        );
      }}
    </Loaded>
  );
}

function PublishedBank({ bank: { id, name, version } }: { bank: BankSummary }) {
  const study = useStudy();
  const params = { path: { ...study.path, id } };
  const query = api.useQuery("get", "/api/studies/{studyId}/item-banks/{id}", { params });
  return (
    <Loaded query={query}>
      {(view) => (
        <>
          {study.can("design") && <RuleSimulation bankId={id} name={`${name}, version ${version}`} />}
          <Section
            title={name}
            description={[`Version ${version}`, view.bank.source].filter(Boolean).join(" · ")}
            actions={<Download href={`/api/studies/${study.id}/item-banks/${id}/file`}>Download the file</Download>}
          >
            <BankContents view={view} />
          </Section>
        </>
      )}
    </Loaded>
  );
}
