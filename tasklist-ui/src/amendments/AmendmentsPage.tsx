import { Card, Group, Select } from "@mantine/core";
import { IconGitBranch } from "@tabler/icons-react";
import { WHOLE_LIST } from "../api/allPages";
import { api } from "../api/client";
import { SiteFilter } from "../study/SiteFilter";
import { useStudy } from "../study/useStudy";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { useFilters } from "../ui/useFilters";
import { AmendmentPreview } from "./AmendmentPreview";

export function AmendmentsPage() {
  const filters = useFilters();
  const versions = api.useQuery("get", "/api/studies/{studyId}/schedules", {
    params: { path: useStudy().path, query: WHOLE_LIST },
  });
  return (
    <>
      <PageHeader
        title="Amendments"
        description="Move enrolled participants to another schedule version. Nothing they have done is lost or offered again."
      />
      <Loaded query={versions}>
        {({ items }) => {
          const target = items.find(({ version }) => String(version) === filters.get("version")) ?? items[0];
          if (!target) {
            return (
              <Card>
                <Empty title="No schedule is published yet" icon={IconGitBranch}>
                  Publish one under Design. Later versions are applied to participants here.
                </Empty>
              </Card>
            );
          }
          return (
            <>
              <Group gap="xs" mb="md">
                <Select
                  aria-label="Version to apply"
                  w={340}
                  allowDeselect={false}
                  data={items.map(({ version, name }) => ({
                    value: String(version),
                    label: `Version ${version}: ${name}`,
                  }))}
                  value={String(target.version)}
                  onChange={(version) => filters.set("version", version)}
                />
                <SiteFilter needs="amend" />
              </Group>
              <AmendmentPreview
                key={`${target.id} ${filters.get("site")}`}
                target={target}
                siteId={filters.get("site")}
              />
            </>
          );
        }}
      </Loaded>
    </>
  );
}
