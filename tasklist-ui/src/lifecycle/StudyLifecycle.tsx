import { Group, Text } from "@mantine/core";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { AmendmentButton } from "./AmendmentButton";
import { type Lifecycle, STATUSES, useLifecycle } from "./lifecycle";
import { TransitionButton } from "./TransitionButton";

/** The study's status with the ways on from it, and its amendments. */
export function StudyLifecycle() {
  const { can } = useStudy();
  return (
    <Loaded query={useLifecycle()}>
      {(lifecycle) => (
        <>
          <Section title={STATUSES[lifecycle.status].title} description={STATUSES[lifecycle.status].meaning}>
            {can("manage_study") && (
              <Group gap="xs">
                {lifecycle.transitions.map((transition) => (
                  <TransitionButton key={transition} transition={transition} />
                ))}
              </Group>
            )}
          </Section>
          {lifecycle.status !== "draft" && <Amendments {...lifecycle} />}
        </>
      )}
    </Loaded>
  );
}

function Amendments({ amendments, open_amendment }: Lifecycle) {
  const { live } = useStudy();
  return (
    <Section
      title="Amendments to the design"
      description="Schedules, batteries, surveys, consent forms and arms can change only while one is open."
      actions={live && <AmendmentButton isOpen={open_amendment != null} />}
    >
      {amendments.length === 0 ? (
        <Text size="sm">The design is as it was when the study went live.</Text>
      ) : (
        <DataTable
          label="Amendments"
          rows={amendments}
          rowKey={({ number }) => number}
          columns={[
            { title: "No.", cell: ({ number }) => number },
            { title: "Reason", cell: ({ reason }) => reason },
            { title: "Opened by", cell: ({ opened_by }) => opened_by },
            { title: "Opened", cell: ({ opened_at }) => <Timestamp at={opened_at} /> },
            {
              title: "Closed",
              cell: ({ closed_at }) => (closed_at ? <Timestamp at={closed_at} /> : <Tag tone="warning">Open</Tag>),
            },
          ]}
        />
      )}
    </Section>
  );
}
