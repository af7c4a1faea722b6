import { Group, Text } from "@mantine/core";
import type Viewer from "bpmn-js/lib/NavigatedViewer";
import { lazy, Suspense, useCallback } from "react";
import type { Finding } from "../api/problem";
import { Loading } from "../ui/Loaded";
import type { Tone } from "../ui/Tag";
import "./painted.css";

const Diagram = lazy(() => import("../schedule/Diagram"));
const NONE: Finding[] = [];

/** From `faded`, where nobody has been, through four degrees of use. `here` and `fault` stand out from all of those. */
export type Shade = "faded" | "heat-1" | "heat-2" | "heat-3" | "heat-4" | "here" | "fault";

export interface Paint {
  element: string;
  shade: Shade;
  badge?: { text: string; tone: Tone };
}

/** The shade for a part of a whole, by quarters. */
export function heat(part: number, whole: number): Shade {
  return part === 0 ? "faded" : (`heat-${Math.ceil((4 * part) / whole)}` as Shade);
}

interface Props {
  xml: string;
  /** Keep it the same array while nothing changes, or the diagram loses its zoom. */
  paints: Paint[];
  legend: Partial<Record<Shade, string>>;
}

/** A schedule's diagram with its steps and flows shaded and counted. */
export function PaintedDiagram({ xml, paints, legend }: Props) {
  const decorate = useCallback((viewer: Viewer) => paint(viewer, paints), [paints]);
  return (
    <div>
      <Suspense fallback={<Loading />}>
        <Diagram xml={xml} errors={NONE} warnings={NONE} decorate={decorate} />
      </Suspense>
      <Group gap="md" mt="xs">
        {Object.entries(legend).map(([shade, meaning]) => (
          <Text key={shade} size="xs" c="dimmed">
            <span className={`paint-key paint-${shade}`} /> {meaning}
          </Text>
        ))}
      </Group>
    </div>
  );
}

function paint(viewer: Viewer, paints: Paint[]): void {
  const registry = viewer.get<{ get(id: string): object | undefined }>("elementRegistry");
  const canvas = viewer.get<{ addMarker(id: string, marker: string): void }>("canvas");
  const overlays = viewer.get<{ add(id: string, overlay: object): void }>("overlays");
  for (const { element, shade, badge } of paints.filter((each) => registry.get(each.element))) {
    canvas.addMarker(element, "painted");
    canvas.addMarker(element, `paint-${shade}`);
    if (badge) {
      const html = document.createElement("span");
      html.className = "tag diagram-badge";
      html.dataset.tone = badge.tone;
      html.textContent = badge.text;
      overlays.add(element, { html, position: { top: -16, left: -8 }, scale: { min: 0.8 } });
    }
  }
}
