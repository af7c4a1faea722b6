import { Alert, Box } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import Viewer from "bpmn-js/lib/NavigatedViewer";
import { DiagramControls } from "./DiagramControls";
import "bpmn-js/dist/assets/diagram-js.css";
import "bpmn-js/dist/assets/bpmn-js.css";
import { useEffect, useRef, useState } from "react";
import type { Finding } from "../api/problem";
import { markFindings } from "./marks";
import "./diagram.css";

const MARGIN = 48;
const MIN_HEIGHT = 200;
const MAX_HEIGHT = 560;

/** The parts of diagram-js's canvas that are used here. */
interface Canvas {
  viewbox(box?: { x: number; y: number; width: number; height: number }): {
    inner: { x: number; y: number; width: number; height: number };
  };
  zoom(scale?: number): number;
  resized(): void;
}

interface Props {
  xml: string;
  errors?: Finding[];
  warnings?: Finding[];
  /** Draws on the diagram once it is shown. A new function shows it afresh. */
  decorate?: (viewer: Viewer) => void;
}

/** A schedule's diagram, with each finding's number on its element. It is large, so import it lazily. */
export default function Diagram({ xml, errors, warnings, decorate }: Props) {
  const frame = useRef<HTMLElement>(null);
  const { ref: surround, width } = useElementSize();
  const [canvas, setCanvas] = useState<Canvas>();
  const [broken, setBroken] = useState(false);

  useEffect(() => {
    const container = frame.current as HTMLElement;
    // The wheel is left to scroll the page.
    const viewer = new Viewer({ container, zoomScroll: { enabled: false } });
    let shown = true;
    setBroken(false);
    viewer.importXML(xml).then(
      () => {
        if (shown) {
          markFindings(viewer, errors ?? [], warnings ?? []);
          decorate?.(viewer);
          setCanvas(viewer.get<Canvas>("canvas"));
        }
      },
      () => shown && setBroken(true),
    );
    return () => {
      shown = false;
      setCanvas(undefined);
      viewer.destroy();
    };
  }, [xml, errors, warnings, decorate]);

  useEffect(() => {
    if (canvas && width > 0) {
      showWhole(canvas, frame.current as HTMLElement);
    }
  }, [canvas, width]);

  return (
    <>
      {broken && <Alert color="gray">This file has no diagram that can be shown.</Alert>}
      <Box ref={surround} pos="relative" hidden={broken}>
        <figure ref={frame} className="diagram" aria-label="Schedule diagram" />
        <DiagramControls
          top={8}
          right={8}
          onZoom={(factor) => canvas?.zoom(canvas.zoom() * factor)}
          onFit={() => canvas && showWhole(canvas, frame.current as HTMLElement)}
        />
      </Box>
    </>
  );
}

/** Makes the frame as tall as the diagram needs, and centres the diagram at no more than its natural size. */
function showWhole(canvas: Canvas, frame: HTMLElement): void {
  const { inner } = canvas.viewbox();
  const needed = { width: inner.width + 2 * MARGIN, height: inner.height + 2 * MARGIN };
  const scale = Math.min(1, frame.clientWidth / needed.width, MAX_HEIGHT / needed.height);
  frame.style.height = `${Math.max(MIN_HEIGHT, needed.height * scale)}px`;
  canvas.resized();
  const width = frame.clientWidth / scale;
  const height = frame.clientHeight / scale;
  canvas.viewbox({ x: inner.x + (inner.width - width) / 2, y: inner.y + (inner.height - height) / 2, width, height });
}
