import { Card, Group, Stack, Text } from "@mantine/core";
import { IconRoute } from "@tabler/icons-react";
import { useMemo } from "react";
import { api, type Schemas } from "../api/client";
import type { Participant } from "../participants/participant";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import type { Paint } from "./PaintedDiagram";
import { LIVE, VersionDiagram } from "./VersionDiagram";

type Whereabouts = Schemas["LiveviewLiveViewRoutesWhereabouts"];

const LEGEND = { "heat-3": "The way so far", here: "Where they are" };

export function ParticipantPosition({ participant }: { participant: Participant }) {
  const params = { path: { id: participant.id } };
  const position = api.useQuery("get", "/api/participants/{id}/position", { params }, LIVE);
  return (
    <Loaded query={position}>
      {(found) => <Position of={found} withdrawn={participant.status === "withdrawn"} />}
    </Loaded>
  );
}

function Position({ of, withdrawn }: { of: Whereabouts; withdrawn: boolean }) {
  const { version, at, reached } = of;
  const paints = useMemo(
    (): Paint[] => [
      ...reached
        .filter((element) => !at.some((step) => step.element === element))
        .map((element): Paint => ({ element, shade: "heat-3" })),
      ...at.map(
        ({ element, open }): Paint => ({
          element,
          shade: "here",
          badge: { text: open ? "Open" : "Waiting", tone: open ? "info" : "neutral" },
        }),
      ),
    ],
    [at, reached],
  );
  if (!version) {
    return (
      <Card>
        <Empty title="No schedule yet" icon={IconRoute}>
          Their position shows here once they follow a published schedule.
        </Empty>
      </Card>
    );
  }
  return (
    <Section title="Position" description={`On version ${version.number} of the schedule.`}>
      <Stack>
        <Group gap="xs">
          {at.length === 0 && (
            <Text size="sm">{withdrawn ? "They have withdrawn." : "They have reached the end of the schedule."}</Text>
          )}
          {at.map(({ element, name, open }) => (
            <Tag key={element} tone={open ? "info" : "neutral"}>
              {open ? "Open" : "Waiting"}: {name}
            </Tag>
          ))}
        </Group>
        <VersionDiagram id={version.id} paints={paints} legend={LEGEND} />
      </Stack>
    </Section>
  );
}
