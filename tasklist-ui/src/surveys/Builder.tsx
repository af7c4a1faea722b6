import { Alert, Button, Group, NativeSelect, SimpleGrid, Stack, Tabs, Text, TextInput } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { bodyOf, http } from "../api/client";
import { useAction } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { Download } from "../ui/Download";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { plural } from "../ui/words";
import { type Draft, findingsAt, type Part, PROFILES, type Profile, textOf, withText } from "./draft";
import { ImportButton } from "./ImportButton";
import { MapEditor } from "./MapEditor";
import { Outline } from "./Outline";
import { Preview } from "./Preview";
import { Remarks, worthShowing } from "./Remarks";
import type { Survey } from "./runtime";
import { Scales } from "./Scales";

interface Props {
  initial: Draft;
  /** The codes of the study's surveys. */
  taken: string[];
  onClose: () => void;
}

export function Builder({ initial, taken, onClose }: Props) {
  const { path, canChange } = useStudy();
  const [draft, setDraft] = useState(initial);
  const [settled] = useDebouncedValue(draft, 300);
  const change = (changes: Partial<Draft>) => setDraft((old) => ({ ...old, ...changes }));
  const edit = (changes: Part) => setDraft((old) => ({ ...old, schema: { ...old.schema, ...changes } }));
  const bodyFor = ({ code, schema, map, profile }: Draft) => ({
    code,
    surveyjs_schema: schema,
    question_map: map,
    profile,
  });
  const check = useQuery({
    queryKey: ["survey-check", path, settled],
    queryFn: () =>
      bodyOf(http.POST("/api/studies/{studyId}/surveys/check", { params: { path }, body: bodyFor(settled) })),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const store = () => bodyOf(http.POST("/api/studies/{studyId}/surveys", { params: { path }, body: bodyFor(draft) }));
  const save = useAction(store, {
    done: ({ version }) => `Saved as version ${version}, not yet released.`,
    showsError: true,
  });
  const release = useAction(
    async () => {
      const version = await store();
      const params = { path: { formVersionId: version.form_version_id } };
      await http.POST("/api/forms/{formVersionId}/transpile/jspsych/release", {
        params,
        body: { profile: draft.profile, auto_map: true },
      });
      return version;
    },
    { done: ({ version }) => `Version ${version} is released. Publish a battery to use it.`, showsError: true },
  );

  const changed = draft !== initial;
  useEffect(() => {
    const warn = (event: Event) => changed && event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [changed]);

  const errors = check.data?.errors ?? [];
  const findings = [...errors, ...(check.data?.warnings ?? []).filter(worthShowing)];
  const survey = check.data?.survey as Survey | null | undefined;
  const current = draft === settled && !check.isFetching && check.isSuccess;
  const problemsIn = (test: (place: string, code: string) => boolean) => {
    const count = errors.filter((error) => test(error.path ?? "", error.code ?? "")).length;
    return count > 0 && <Tag tone="bad">{count}</Tag>;
  };
  const ofMap = (code: string) => /MAPPING|ITEM_OID|MISMATCH/.test(code);
  return (
    <Section
      title={draft.saved ? `Survey ${draft.code}` : "New survey"}
      description="A release never changes. Participants get it once a battery that names it is published."
      actions={
        <>
          <Button
            variant="default"
            onClick={() => (!changed || confirm("Leave without saving your changes?")) && onClose()}
          >
            Close
          </Button>
          {canChange("design") && (
            <>
              <Button
                variant="default"
                loading={save.isPending}
                onClick={() => save.mutate(undefined, { onSuccess: onClose })}
              >
                Save draft
              </Button>
              <Button
                disabled={!current || !survey}
                loading={release.isPending}
                onClick={() => release.mutate(undefined, { onSuccess: onClose })}
              >
                Release
              </Button>
            </>
          )}
        </>
      }
    >
      <Stack>
        <SimpleGrid cols={{ base: 1, sm: 3 }}>
          <TextInput
            label="Title"
            value={textOf(draft.schema.title)}
            onChange={({ target }) => edit({ title: withText(draft.schema.title, target.value) })}
          />
          <TextInput
            label="Code"
            value={draft.code}
            readOnly={draft.saved}
            onChange={({ target }) => change({ code: target.value })}
          />
          <NativeSelect
            label="Runs as"
            data={Object.entries(PROFILES).map(([value, label]) => ({ value, label }))}
            value={draft.profile}
            onChange={({ target }) => change({ profile: target.value as Profile })}
          />
        </SimpleGrid>
        {!draft.saved && taken.includes(draft.code) && (
          <Alert data-tone="warning">The study has a survey with this code. This will be its next version.</Alert>
        )}
        <ProblemAlert error={check.error ?? release.error ?? save.error} />
        <Group justify="space-between">
          <Text size="sm" role="status">
            {!check.data
              ? "Checking…"
              : survey
                ? `Ready to release: ${plural(check.data.items.length, "item")}.`
                : `${plural(errors.length, "problem")} to fix, each marked at its place.`}
          </Text>
          <Group gap="xs">
            {canChange("design") && (
              <ImportButton onRead={(schema) => change({ schema })}>Replace from a file</ImportButton>
            )}
            <Download name={`${draft.code}.json`} text={JSON.stringify(draft.schema, null, 2)}>
              SurveyJS JSON
            </Download>
          </Group>
        </Group>
        <Remarks findings={findingsAt(findings, "")} />
        <Tabs defaultValue="questions" keepMounted={false}>
          <Tabs.List mb="md">
            <Tabs.Tab
              value="questions"
              rightSection={problemsIn((place, code) => /^(pages|elements|questions)\[/.test(place) && !ofMap(code))}
            >
              Questions
            </Tabs.Tab>
            <Tabs.Tab value="scales" rightSection={problemsIn((place) => place.startsWith("scales"))}>
              Scales
            </Tabs.Tab>
            <Tabs.Tab value="map" rightSection={problemsIn((_, code) => ofMap(code))}>
              Question map
            </Tabs.Tab>
            <Tabs.Tab value="preview">Preview</Tabs.Tab>
          </Tabs.List>
          <Tabs.Panel value="questions">
            <Outline schema={draft.schema} findings={findings} onChange={edit} />
          </Tabs.Panel>
          <Tabs.Panel value="scales">
            <Scales schema={draft.schema} items={check.data?.items ?? []} findings={findings} onChange={edit} />
          </Tabs.Panel>
          <Tabs.Panel value="map">
            {check.data && <MapEditor check={check.data} map={draft.map} onChange={(map) => change({ map })} />}
          </Tabs.Panel>
          <Tabs.Panel value="preview">
            {survey ? (
              <Preview key={JSON.stringify([survey.manifest.runtime, survey.timeline])} survey={survey} />
            ) : (
              <Text size="sm" c="dimmed">
                The preview appears once there is nothing left to fix.
              </Text>
            )}
          </Tabs.Panel>
        </Tabs>
      </Stack>
    </Section>
  );
}
