import { Alert, Checkbox, Radio, Stack, Text, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useNavigate } from "react-router";
import { bodyOf, http, type Schemas } from "../api/client";
import { type Finding, Problem } from "../api/problem";
import { readAgain } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { Dialog } from "../ui/Dialog";
import { Findings } from "../ui/Findings";
import { Form } from "../ui/Form";
import { Loaded } from "../ui/Loaded";
import { TABS, useReleases } from "./drafts";
import type { Draft } from "./OpenDraft";

type ChangeSize = Schemas["StudioPublisherReleaseForm"]["change"];

interface Props {
  draft: Draft;
  /** What publishing does to participants. */
  effect: string;
  warnings?: Finding[];
  suggested?: ChangeSize;
  /** What has changed. */
  children?: ReactNode;
  onClose: () => void;
}

export function PublishDialog({ draft, effect, warnings, suggested = "minor", children, onClose }: Props) {
  const { path, session, name } = draft;
  const study = useStudy();
  const navigate = useNavigate();
  const releases = useReleases(path.kind, path.code);
  // The latest versions of other decisions in a DMN file, which publishing it would replace.
  const [others, setOthers] = useState<Finding[]>([]);
  const [agreed, setAgreed] = useState<string[]>([]);
  return (
    <Dialog size="lg" title={`Publish ${name}`} onClose={onClose} closeOnClickOutside={false}>
      <Loaded query={releases}>
        {({ items: [latest] }) => {
          const newer = latest && latest.number > session.basedOn ? latest : undefined;
          const publish = async (values: { change: ChangeSize; notes: string; despite: number }) => {
            const body = {
              revision: await session.save(),
              replaces: values.despite || session.basedOn,
              change: values.change,
              notes: values.notes,
              also_replaces: agreed,
            };
            const release = await bodyOf(
              http.POST("/api/studies/{studyId}/drafts/{kind}/{code}/publish", { params: { path }, body }),
            ).catch(async (error) => {
              if (!(error instanceof Problem) || error.status !== 409) throw error;
              await readAgain();
              const found = error.findings.filter(({ code }) => code === "other_decision");
              if (found.length === 0) throw error;
              setOthers((known) => [...known.filter(({ element }) => agreed.includes(element ?? "")), ...found]);
              throw new Problem(409, `${error.message} Nothing is published until you confirm that above.`);
            });
            session.close();
            await navigate(study.url(`design/${TABS[path.kind]}`));
            return release;
          };
          return (
            <Form
              initial={{ change: suggested, notes: "", despite: 0 }}
              submitLabel="Publish"
              submit={publish}
              done={({ label }) => `${name} is published as version ${label}`}
              onCancel={onClose}
            >
              {(form) => (
                <>
                  <Text size="sm" c="dimmed">
                    {latest ? "" : "This will be version 1.0.0. "}A published version never changes. {effect}
                  </Text>
                  <Findings warnings={warnings} />
                  {newer && (
                    <Alert
                      data-tone="warning"
                      title={`${newer.published_by} published version ${newer.label} after this draft was begun`}
                    >
                      <Checkbox
                        required
                        label="Replace it, although this draft may lack its changes"
                        checked={form.values.despite === newer.number}
                        onChange={({ target }) => form.setFieldValue("despite", target.checked ? newer.number : 0)}
                      />
                    </Alert>
                  )}
                  {others.length > 0 && (
                    <Alert data-tone="warning" title="Other decisions would be replaced">
                      <Checkbox.Group value={agreed} onChange={setAgreed}>
                        <Stack gap="xs">
                          {others.map(({ element, message }) => (
                            <Checkbox key={element} value={element ?? ""} label={`${message} Replace that too.`} />
                          ))}
                        </Stack>
                      </Checkbox.Group>
                    </Alert>
                  )}
                  {children}
                  {latest && (
                    <Radio.Group label="How large is the change?" {...form.getInputProps("change")}>
                      <Stack gap="xs" mt={6}>
                        {successors(latest.label).map((choice) => (
                          <Radio key={choice.value} {...choice} />
                        ))}
                      </Stack>
                    </Radio.Group>
                  )}
                  <Textarea
                    label="Release notes"
                    description={latest ? "What has changed, and why." : "Optional for the first version."}
                    required={latest !== undefined}
                    rows={3}
                    data-autofocus
                    {...form.getInputProps("notes")}
                  />
                </>
              )}
            </Form>
          );
        }}
      </Loaded>
    </Dialog>
  );
}

function successors(label: string) {
  const [major = 0, minor = 0, patch = 0] = label.split(".").map(Number);
  return [
    { value: "patch", label: `${major}.${minor}.${patch + 1}: wording or layout only` },
    { value: "minor", label: `${major}.${minor + 1}.0: added to or adjusted, and the data stay comparable` },
    { value: "major", label: `${major + 1}.0.0: data from before and after may not be comparable` },
  ];
}
