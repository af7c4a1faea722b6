import { Button, Group, SegmentedControl, Select, Stack, Text } from "@mantine/core";
import { useElementSize, useViewportSize } from "@mantine/hooks";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { send } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Dialog } from "../ui/Dialog";
import { Loaded } from "../ui/Loaded";
import { Num } from "../ui/Num";
import { languageName } from "../ui/words";
import type { Outline } from "./battery";

/** In CSS pixels. */
const DEVICES = { Phone: [390, 780], Tablet: [820, 1100], Desktop: [1366, 768] } as const;
/** What the dialog needs above and around the device. */
const CHROME_PX = 254;
const BEZEL_PX = 16;

/** The participant app itself, in a frame of a device's size. It is handed the battery, and has no one to record for. */
export function BatteryPreview({
  outline,
  titles,
  onClose,
}: {
  outline: Outline;
  titles: string[];
  onClose: () => void;
}) {
  const { id, languages } = useStudy();
  const [device, setDevice] = useState<keyof typeof DEVICES>("Phone");
  const [order, setOrder] = useState({
    language: languages[0] ?? "en",
    from: 0,
    age: 40 as number | undefined,
    turn: 0,
  });
  const change = (part: Partial<typeof order>) => setOrder({ ...order, ...part });
  const { ref, width: room } = useElementSize();
  const viewport = useViewportSize();
  const [width, height] = DEVICES[device];
  const scale = Math.max(0.2, Math.min(1, (room - BEZEL_PX) / width, (viewport.height - CHROME_PX) / height));
  // The page is given as text, since no page of ours may be framed by its address.
  const app = useQuery({
    queryKey: ["preview", id, outline.assets],
    queryFn: async () => {
      const assets = new Map<string, Blob>();
      for (const { sha256, media_type } of outline.assets) {
        const reply = await send(new Request(`/api/studies/${id}/preview-assets/${sha256}`));
        assets.set(sha256, new Blob([await reply.arrayBuffer()], { type: media_type }));
      }
      return { page: await (await send(new Request("/run/preview.html"))).text(), assets };
    },
    staleTime: "static",
    gcTime: 0,
  });
  const readsAge = outline.steps.some(({ tables }) =>
    tables.some(({ inputs }) => inputs.some(({ expression }) => /\bage\b/.test(expression))),
  );
  return (
    <Dialog size={1100} yOffset={16} title="Preview" onClose={onClose} closeOnClickOutside={false}>
      <Stack gap="xs" ref={ref}>
        <Group gap="xs" align="flex-end">
          <SegmentedControl
            aria-label="Device"
            data={Object.keys(DEVICES)}
            value={device}
            onChange={(chosen) => setDevice(chosen as typeof device)}
          />
          <Select
            label="Language"
            w={150}
            allowDeselect={false}
            data={languages.map((value) => ({ value, label: languageName(value) }))}
            value={order.language}
            onChange={(language) => language && change({ language })}
          />
          <Select
            label="Start at"
            flex="1 1 10rem"
            maw={280}
            allowDeselect={false}
            data={titles.map((title, index) => ({ value: String(index), label: `${index + 1}. ${title}` }))}
            value={String(order.from)}
            onChange={(from) => change({ from: Number(from) })}
          />
          {readsAge && (
            <Num label="Age" w={70} allowDecimal={false} value={order.age} onChange={(age) => change({ age })} />
          )}
          <Button variant="default" onClick={() => change({ turn: order.turn + 1 })}>
            Start again
          </Button>
        </Group>
        <Loaded query={app}>
          {({ page, assets }) => (
            <div className="preview-device" style={{ width: width * scale, height: height * scale }}>
              <iframe
                key={JSON.stringify(order)}
                title="The participant's screen"
                srcDoc={page}
                width={width}
                height={height}
                style={{ transform: `scale(${scale})` }}
                onLoad={({ currentTarget: { contentWindow } }) =>
                  contentWindow?.postMessage({ ...order, battery: outline.playable, assets }, location.origin)
                }
              />
            </div>
          )}
        </Loaded>
        <Group justify="space-between" wrap="nowrap">
          <Text size="xs" c="dimmed">
            {width} × {height} pixels{scale < 1 && `, shown at ${Math.round(scale * 100)}%`}. Nothing done here is
            stored.
          </Text>
          {/* Tab leaves the frame unseen by the dialog, so something must follow it here. */}
          <Button variant="default" size="xs" flex="none" onClick={onClose}>
            Done
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
