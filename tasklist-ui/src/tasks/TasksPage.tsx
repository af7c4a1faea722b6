import { Checkbox, Group, Select } from "@mantine/core";
import { SignatureNotice } from "../signatures/RequestList";
import { SiteFilter } from "../study/SiteFilter";
import { useStudy } from "../study/useStudy";
import { ChoiceFilter } from "../ui/Filters";
import { PageHeader } from "../ui/PageHeader";
import { useFilters } from "../ui/useFilters";
import { ViewSwitch } from "../ui/ViewSwitch";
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
        <ViewSwitch
          label="Whose tasks"
          views={{ mine: "Mine", all: sites.length === 1 ? "My site's" : "All my sites'" }}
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
        <ChoiceFilter name="kind" label="Kind" any="Any kind" width={180} choices={KINDS} />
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
