import { Button, Divider, Group, Progress, Stack, Text, ThemeIcon } from "@mantine/core";
import { IconAlertTriangle, IconCheck, IconCircleDashed } from "@tabler/icons-react";
import { Link } from "react-router";
import { WHOLE_LIST } from "../api/allPages";
import { api } from "../api/client";
import { useBatteries } from "../batteries/useBatteries";
import { TABS, useDrafts, useReleases } from "../drafts/drafts";
import { TransitionButton } from "../lifecycle/TransitionButton";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { plural } from "../ui/words";
import { checklist, type Item } from "./checklist";
import { useStudy } from "./useStudy";

const LOOKS = {
  done: { Icon: IconCheck, tone: "good", word: "Done" },
  missing: { Icon: IconCircleDashed, tone: "neutral", word: "Needed" },
  advised: { Icon: IconAlertTriangle, tone: "warning", word: "Worth a look" },
} as const;

export function SetUpTab() {
  const study = useStudy();
  const draft = study.status === "draft";
  return (
    <Loaded query={useChecklist()}>
      {(items) => {
        const missing = items.filter(({ state }) => state === "missing");
        const done = items.filter(({ state }) => state === "done").length;
        const verdict = draft ? "The study is ready to go live." : "The study has all that it needs.";
        return (
          <Section
            title={draft ? "Before going live" : "Set-up"}
            description={missing.length > 0 ? `${plural(missing.length, "thing")} still needed.` : verdict}
          >
            <Progress value={(100 * done) / items.length} aria-label="Progress" mb="md" />
            <Stack component="ul" aria-label="Checklist" p={0} m={0}>
              {items.map((item) => (
                <Line key={item.title} item={item} next={item === missing[0]} />
              ))}
            </Stack>
            {draft && (
              <>
                <Divider my="md" />
                <Group justify="space-between">
                  <Text size="sm">
                    Going live opens enrolment. After that, the design changes by amendment.{" "}
                    {!study.can("manage_study") && "The study's administrator takes this step."}
                  </Text>
                  {study.can("manage_study") &&
                    (missing.length > 0 ? (
                      <Button disabled>Go live</Button>
                    ) : (
                      <TransitionButton transition="activate" />
                    ))}
                </Group>
              </>
            )}
          </Section>
        );
      }}
    </Loaded>
  );
}

function Line({ item: { title, state, detail, page, action }, next }: { item: Item; next: boolean }) {
  const study = useStudy();
  const { Icon, tone, word } = LOOKS[state];
  const label = study.archived ? "Review" : action;
  return (
    <Group component="li" wrap="nowrap">
      <ThemeIcon
        data-tone={tone}
        radius="xl"
        size={32}
        style={{ background: "var(--tone-fill)", color: "var(--tone-ink)" }}
      >
        <Icon size={18} aria-label={state === "done" ? word : undefined} />
      </ThemeIcon>
      <div style={{ flex: 1 }}>
        <Text fw={600}>
          {title} {state !== "done" && <Tag tone={tone}>{word}</Tag>}
        </Text>
        <Text size="sm" c="dimmed">
          {detail}
        </Text>
      </div>
      <Button
        component={Link}
        to={study.url(page)}
        variant={next ? "filled" : state === "done" ? "subtle" : "default"}
        aria-label={label === "Review" ? `Review: ${title}` : undefined}
      >
        {label}
      </Button>
    </Group>
  );
}

function useChecklist() {
  const study = useStudy();
  const params = { path: study.path, query: WHOLE_LIST };
  const drafts = useDrafts().map(({ name, kind }) => ({ name, page: `design/${TABS[kind]}` }));
  const grants = api.useQuery(
    "get",
    "/api/studies/{studyId}/grants",
    { params },
    { enabled: study.can("grant_roles") },
  );
  const queries = [
    useBatteries(),
    useReleases("schedule", "schedule"),
    api.useQuery("get", "/api/studies/{studyId}/consent-forms", { params }),
    api.useQuery("get", "/api/studies/{studyId}/design/gaps", { params: { path: study.path } }),
    api.useQuery("get", "/api/studies/{studyId}/message-templates", { params: { path: study.path } }),
  ] as const;
  const [{ data: batteries }, { data: releases }, { data: forms }, { data: gaps }, { data: templates }] = queries;
  return {
    error: queries.find(({ error }) => error)?.error,
    refetch: () => Promise.all(queries.map((query) => query.refetch())),
    data:
      batteries &&
      releases &&
      forms &&
      gaps &&
      templates &&
      checklist({
        study,
        batteries: batteries.total,
        schedule: releases.items[0]?.label,
        consentForms: forms.total,
        gaps,
        templates,
        drafts,
        canEnrol: grants.data?.items.some(({ role }) => role === "site_coordinator" || role === "study_admin"),
      }),
  };
}
