import { Stack } from "@mantine/core";
import { ApiKeys } from "../access/ApiKeys";
import { RoleSettings } from "../access/RoleSettings";
import { Team } from "../access/Team";
import { http } from "../api/client";
import { StudyLifecycle } from "../lifecycle/StudyLifecycle";
import { AccessSettings } from "../links/AccessSettings";
import { RetentionSettings } from "../privacy/RetentionSettings";
import { Facts } from "../ui/Facts";
import { Form } from "../ui/Form";
import { PageHeader } from "../ui/PageHeader";
import { RouteTabs } from "../ui/RouteTabs";
import { Section } from "../ui/Section";
import { languageName } from "../ui/words";
import { Sites } from "./Sites";
import { StudyFields } from "./StudyFields";
import { useStudy } from "./useStudy";

export function SettingsPage() {
  const study = useStudy();
  return (
    <>
      <PageHeader title="Settings" description={study.name} />
      <RouteTabs
        base={study.url("settings")}
        tabs={[
          { path: "general", label: "General", content: <General /> },
          { path: "sites", label: "Sites", content: <Sites /> },
          ...(study.can("erase_identity", null)
            ? [{ path: "retention", label: "Retention", content: <RetentionSettings /> }]
            : []),
          { path: "access", label: "Participant access", content: <AccessSettings /> },
          ...(study.can("grant_roles")
            ? [
                { path: "team", label: "Team", content: <Team /> },
                { path: "roles", label: "Roles", content: <RoleSettings /> },
              ]
            : []),
          { path: "api-keys", label: "API keys", content: <ApiKeys /> },
        ]}
      />
    </>
  );
}

function General() {
  const { name, code, arms, languages, adherence_threshold_percent, canChange, path } = useStudy();
  return (
    <Stack>
      <Section title="About the study" description="What all of its sites share.">
        {canChange("manage_study") ? (
          <Form
            initial={{ name, code, arms, languages, adherence_threshold_percent }}
            submitLabel="Save settings"
            submit={(body) => http.PUT("/api/studies/{studyId}", { params: { path }, body })}
            done="Settings saved"
          >
            {(form) => <StudyFields form={form} />}
          </Form>
        ) : (
          <Facts
            columns={2}
            of={{
              Name: name,
              Code: code,
              Arms: arms.join(", ") || "None",
              Languages: languages.map(languageName).join(", "),
              "Adherence threshold": `${adherence_threshold_percent}%`,
            }}
          />
        )}
      </Section>
      <StudyLifecycle />
    </Stack>
  );
}
