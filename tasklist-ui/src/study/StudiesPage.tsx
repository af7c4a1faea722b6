import { Button, Card, Group, SimpleGrid, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconFolders } from "@tabler/icons-react";
import { Link, Navigate, useNavigate } from "react-router";
import { roleLabels } from "../access/roles";
import { useMe } from "../access/useMe";
import { api, bodyOf, http } from "../api/client";
import { StatusTag } from "../lifecycle/lifecycle";
import { Empty } from "../ui/Empty";
import { FormDialog } from "../ui/FormDialog";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { Paging } from "../ui/Paging";
import { Tag } from "../ui/Tag";
import { useFilters } from "../ui/useFilters";
import { plural } from "../ui/words";
import { NEW_STUDY, StudyFields } from "./StudyFields";
import type { StudyView } from "./useStudy";

/** With `openOnlyStudy`, someone who works in a single study goes straight to it. */
export function StudiesPage({ openOnlyStudy = false }: { openOnlyStudy?: boolean }) {
  const { administrator } = useMe();
  const navigate = useNavigate();
  const { page, setPage } = useFilters();
  const studies = api.useQuery("get", "/api/studies", { params: { query: { page } } });
  const [creating, { open, close }] = useDisclosure();
  const only = studies.data?.total === 1 ? studies.data.items[0] : undefined;
  if (openOnlyStudy && only && !administrator) {
    return <Navigate to={`/studies/${only.id}`} replace />;
  }
  return (
    <>
      <PageHeader title="Studies">{administrator && <Button onClick={open}>New study</Button>}</PageHeader>
      <Loaded query={studies}>
        {(found) =>
          found.total === 0 ? (
            <Card>
              <Empty title={administrator ? "No study yet" : "You have no role in a study yet"} icon={IconFolders}>
                {administrator
                  ? "Create one, add its sites, then grant roles to its team."
                  : "Ask the study's administrator to grant you one."}
              </Empty>
            </Card>
          ) : (
            <>
              <SimpleGrid cols={{ base: 1, sm: 2, lg: 3 }}>
                {found.items.map((study) => (
                  <StudyCard key={study.id} study={study} />
                ))}
              </SimpleGrid>
              <Paging of={found} onChange={setPage} />
            </>
          )
        }
      </Loaded>
      {creating && (
        <FormDialog
          title="New study"
          size="lg"
          initial={NEW_STUDY}
          submitLabel="Create study"
          submit={(body) => bodyOf(http.POST("/api/studies", { body }))}
          onDone={(study) => navigate(`/studies/${study.id}/design/set-up`)}
          onClose={close}
        >
          {(form) => <StudyFields form={form} />}
        </FormDialog>
      )}
    </>
  );
}

function StudyCard({ study }: { study: StudyView }) {
  const me = useMe();
  return (
    <Card component={Link} to={`/studies/${study.id}`} shadow="xs" className="mantine-focus-auto">
      <Text fw={650}>{study.name}</Text>
      <Text size="sm" c="dimmed" mb="md">
        {study.code} · {plural(study.sites.length, "site")}
      </Text>
      <Group gap={6} mt="auto">
        {study.status !== "active" && <StatusTag status={study.status} />}
        {roleLabels(me, study.id).map((role) => (
          <Tag key={role}>{role}</Tag>
        ))}
      </Group>
    </Card>
  );
}
