import { Alert, Button, Checkbox, Grid, Group, Radio, SimpleGrid, Stack, Text } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { keepPreviousData } from "@tanstack/react-query";
import { useState } from "react";
import { api } from "../api/client";
import { useRowsUrl } from "../overview/figure";
import { useStudy } from "../study/useStudy";
import { PageHeader } from "../ui/PageHeader";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Section } from "../ui/Section";
import { TextLink } from "../ui/TextLink";
import { useFilters } from "../ui/useFilters";
import { plural } from "../ui/words";
import { ExportFilters, useExportFilter } from "./ExportFilters";
import { exportUrl, KINDS, type Kind, type KindName } from "./exports";

export function ExportsPage() {
  const study = useStudy();
  const address = useFilters();
  const offered = (Object.keys(KINDS) as KindName[]).filter((one) => one !== "audit" || study.can("search_trail"));
  const name = offered.find((one) => one === address.get("what")) ?? "sessions";
  const kind: Kind = KINDS[name];
  const filter = useExportFilter(kind);
  const [format, setFormat] = useState("zip");
  const [decimalComma, setDecimalComma] = useState(false);
  const [history, setHistory] = useState(true);
  const contents = api.useQuery(
    "get",
    "/api/exports/study/{studyId}/contents",
    { params: { path: study.path, query: filter } },
    { placeholderData: keepPreviousData },
  );
  const shape = kind.standard
    ? { history: name === "odm" ? history : undefined }
    : { format, decimal_comma: format !== "json" && decimalComma ? true : undefined };

  return (
    <>
      <PageHeader
        title="Exports"
        description="Files hold participants' codes, never their contact details. Each download is entered in the audit trail."
      />
      <Grid>
        <Grid.Col span={{ base: 12, lg: 7 }}>
          <Section title="What">
            <Radio.Group aria-label="What to export" value={name} onChange={(what) => address.put("what", what)}>
              <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="md">
                {offered.map((one) => (
                  <Radio key={one} value={one} label={KINDS[one].label} description={KINDS[one].description} />
                ))}
              </SimpleGrid>
            </Radio.Group>
          </Section>
        </Grid.Col>
        <Grid.Col span={{ base: 12, lg: 5 }}>
          <Section title={kind.label}>
            <Stack>
              <ExportFilters kind={kind} contents={contents.data} />
              {name === "odm" && (
                <Checkbox
                  label="Include earlier values"
                  description="Without them the file is a snapshot, which more systems can import."
                  checked={history}
                  onChange={(event) => setHistory(event.currentTarget.checked)}
                />
              )}
              {!kind.standard && (
                <Radio.Group label="Format" value={format} onChange={setFormat}>
                  <Group mt={6}>
                    <Radio value="zip" label="CSV with codebook" />
                    <Radio value="csv" label="CSV only" />
                    <Radio value="json" label="JSON" />
                  </Group>
                </Radio.Group>
              )}
              {!kind.standard && format !== "json" && (
                <Checkbox
                  label="Semicolons and decimal commas"
                  description="For Excel in countries that write 1,5."
                  checked={decimalComma}
                  onChange={(event) => setDecimalComma(event.currentTarget.checked)}
                />
              )}
              {contents.data?.instruments_withheld && kind.of !== "participants" && (
                <Alert color="yellow">You may not export some of this study's instruments. They are left out.</Alert>
              )}
              <ProblemAlert error={contents.error} onRetry={contents.refetch} />
              <Group justify="space-between">
                <Text size="sm" c="dimmed" role="status">
                  {kind.of === "sessions" &&
                    contents.data &&
                    (contents.data.sessions === 0 ? (
                      "No session matches"
                    ) : (
                      <Covered sessions={contents.data.sessions} filter={filter} />
                    ))}
                </Text>
                <Button
                  component="a"
                  href={exportUrl(study.id, KINDS[name], { ...filter, ...shape })}
                  download
                  leftSection={<IconDownload size={16} aria-hidden />}
                >
                  Download
                </Button>
              </Group>
            </Stack>
          </Section>
        </Grid.Col>
      </Grid>
    </>
  );
}

/** The choice of an instrument leaves out columns, not sessions. */
function Covered({ sessions, filter }: { sessions: number; filter: ReturnType<typeof useExportFilter> }) {
  const url = useRowsUrl();
  const words = plural(sessions, "session");
  const set = Object.entries(filter).filter(([name, value]) => value !== undefined && name !== "instrument");
  const to = url({ list: "sessions", filter: Object.fromEntries(set.map(([name, value]) => [name, String(value)])) });
  return useStudy().can("view_data") ? (
    <TextLink to={to} className="figure-link">
      {words}
    </TextLink>
  ) : (
    words
  );
}
