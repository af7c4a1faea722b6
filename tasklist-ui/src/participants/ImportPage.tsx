import { Button, FileButton, Group, Progress, Radio, Select, Stack, Text } from "@mantine/core";
import { IconDownload, IconUpload } from "@tabler/icons-react";
import { skipToken, useQuery } from "@tanstack/react-query";
import { useRef, useState } from "react";
import { useNavigate } from "react-router";
import { bodyOf, fileBody, http } from "../api/client";
import { useAction } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Section } from "../ui/Section";
import { count, plural } from "../ui/words";
import { COUNTRIES } from "./countries";
import { ImportErrors, ImportRows, ImportWarnings } from "./ImportPreview";
import { watchImport } from "./importProgress";

const COLUMNS = "code,site,arm,language,timezone,email,phone,date_of_birth,enrollment_date";

interface Answers {
  date_order?: "day_first" | "month_first";
  phone_country?: string;
}

export function ImportPage() {
  const [chosen, setChosen] = useState<{ file: File; turn: number }>();
  const reset = useRef<() => void>(null);
  const choose = (file: File | null) => {
    if (file) {
      setChosen({ file, turn: performance.now() });
      // Otherwise the same file could not be chosen again after it is corrected.
      reset.current?.();
    }
  };
  return (
    <>
      <PageHeader
        title="Import participants"
        description="You see what will happen first. Either everyone is enrolled or nobody is."
      />
      <Stack>
        <Section title="File" description="CSV, TSV or Excel (.xlsx), up to 10,000 rows and 5 MB.">
          <Text size="sm" mb="md">
            Only <b>code</b> is required. The other columns are {COLUMNS.split(",").slice(1).join(", ")}.
          </Text>
          <Group gap="xs">
            <FileButton onChange={choose} resetRef={reset} accept=".csv,.tsv,.txt,.xlsx">
              {(props) => (
                <Button
                  {...props}
                  variant={chosen ? "default" : "filled"}
                  leftSection={<IconUpload size={16} aria-hidden />}
                >
                  {chosen ? "Choose another file" : "Choose a file"}
                </Button>
              )}
            </FileButton>
            <Button
              component="a"
              href={`data:text/csv,${COLUMNS}%0A`}
              download="participants.csv"
              variant="subtle"
              leftSection={<IconDownload size={16} aria-hidden />}
            >
              Empty template
            </Button>
          </Group>
        </Section>
        {chosen && <Review key={chosen.turn} {...chosen} />}
      </Stack>
    </>
  );
}

function Review({ file, turn }: { file: File; turn: number }) {
  const study = useStudy();
  const navigate = useNavigate();
  const [answers, setAnswers] = useState<Answers>({});
  const request = { params: { path: study.path, query: answers }, ...fileBody(file) };
  const [prepared, setPrepared] = useState(0);
  const enrol = useAction(
    async () => {
      setPrepared(0);
      const { response } = await http.POST("/api/studies/{studyId}/participant-imports/watched", {
        ...request,
        parseAs: "stream",
      });
      return watchImport(response.body ?? new ReadableStream(), ({ done }) => setPrepared(done));
    },
    { done: (enrolled) => `${plural(enrolled, "participant")} enrolled`, showsError: true },
  );
  const preview = useQuery({
    queryKey: ["import-preview", turn, answers],
    queryFn: enrol.isPending
      ? skipToken
      : () => bodyOf(http.POST("/api/studies/{studyId}/participant-imports/preview", request)),
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 0,
  });
  const errors = preview.data?.errors ?? [];
  const asks = (code: string) => errors.some((error) => error.code === code);
  const newcomers = preview.data?.participants.filter((row) => !row.already_enrolled).length ?? 0;

  return (
    <Section
      title={`Preview of ${file.name}`}
      actions={
        errors.length === 0 &&
        newcomers > 0 && (
          <Button
            loading={enrol.isPending}
            onClick={() => enrol.mutate(undefined, { onSuccess: () => navigate(study.url("participants")) })}
          >
            Enrol {plural(newcomers, "participant")}
          </Button>
        )
      }
    >
      <Stack>
        {enrol.isPending && (
          <div>
            <Progress
              aria-label="Import"
              value={(100 * prepared) / Math.max(newcomers, prepared, 1)}
              size="lg"
              mb={6}
            />
            <Text size="sm" c="dimmed">
              {count(prepared)} of {count(newcomers)} ready. They are enrolled together at the end, even if you leave
              this page.
            </Text>
          </div>
        )}
        {(answers.date_order || asks("ambiguous_date")) && (
          <Radio.Group
            label="In this file, what does 03/04/2027 mean?"
            value={answers.date_order ?? null}
            onChange={(order) => setAnswers({ ...answers, date_order: order as Answers["date_order"] })}
          >
            <Group mt={6}>
              <Radio value="day_first" label="3 April (day first)" />
              <Radio value="month_first" label="March 4 (month first)" />
            </Group>
          </Radio.Group>
        )}
        {(answers.phone_country || asks("phone_without_country_code")) && (
          <Select
            label="Which country are the phone numbers without a country code in?"
            searchable
            maw={480}
            data={COUNTRIES}
            value={answers.phone_country ?? null}
            onChange={(country) => setAnswers({ ...answers, phone_country: country ?? undefined })}
          />
        )}
        <ProblemAlert error={enrol.error} />
        <ImportWarnings warnings={preview.data?.warnings ?? []} />
        <Loaded query={preview}>
          {(found) =>
            found.errors.length > 0 ? <ImportErrors errors={found.errors} /> : <ImportRows preview={found} />
          }
        </Loaded>
      </Stack>
    </Section>
  );
}
