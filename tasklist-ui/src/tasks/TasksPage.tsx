import { Checkbox, Group, SegmentedControl, Select } from "@mantine/core";
import { SignatureNotice } from "../signatures/RequestList";
import { SiteFilter } from "../study/SiteFilter";
import { useStudy } from "../study/useStudy";
import { PageHeader } from "../ui/PageHeader";
import { useFilters } from "../ui/useFilters";
import { TaskList } from "./TaskList";
import { KINDS, type Task } from "./task";

export function TasksPage() {
  const filters = useFilters();
  const sites = useStudy().sitesWhere("work_tasks");
  const mine = filters.get("view") !== "all";
  const status = (filters.get("status") ?? "open") as Task["status"];
  const kind = filters.get("kind") as Task["kind"] | undefined;
  const overdue = filters.get("overdue") !== undefined;
  return (
    <>
      <PageHeader
        title="Tasks"
        description={
          mine
            ? "Those you hold, and those for your role that nobody has claimed. Most urgent first."
            : "Everyone's tasks. Most urgent first."
        }
      />
      <SignatureNotice />
      <Group gap="xs" mb="md">
        <SegmentedControl
          aria-label="Whose tasks"
          color="loom"
          bg="white"
          bd="1px solid gray.4"
          data={[
            { value: "mine", label: "Mine" },
            { value: "all", label: sites.length === 1 ? "My site's" : "All my sites'" },
          ]}
          value={mine ? "mine" : "all"}
          onChange={(view) => filters.set("view", view)}
        />
        <Select
          aria-label="Status"
          w={170}
          allowDeselect={false}
          data={[
            { value: "open", label: "Open" },
            { value: "resolved", label: "Resolved" },
            { value: "closed", label: "Closed by itself" },
          ]}
          value={status}
          onChange={(value) => filters.set("status", value)}
        />
        <Select
          aria-label="Kind"
          placeholder="Any kind"
          clearable
          w={180}
          data={Object.entries(KINDS).map(([value, label]) => ({ value, label }))}
          value={kind ?? null}
          onChange={(value) => filters.set("kind", value)}
        />
        <SiteFilter needs="work_tasks" />
        <Checkbox
          label="Past due only"
          ml="xs"
          checked={overdue}
          onChange={() => filters.set("overdue", overdue ? null : "yes")}
        />
      </Group>
      <TaskList filter={{ mine, status, kind, overdue, site_id: filters.get("site") }} />
    </>
  );
}
