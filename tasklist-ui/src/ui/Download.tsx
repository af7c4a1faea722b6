import { Button } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import type { ReactNode } from "react";

type Source = { href: string } | { name: string; text: string };

/** Saves a file from the server, or text that the page already holds. */
export function Download({ children, ...source }: Source & { children: ReactNode }) {
  const link =
    "href" in source
      ? { href: source.href, download: true }
      : { href: `data:application/octet-stream,${encodeURIComponent(source.text)}`, download: source.name };
  return (
    <Button
      component="a"
      {...link}
      variant="subtle"
      size="compact-sm"
      leftSection={<IconDownload size={16} aria-hidden />}
    >
      {children}
    </Button>
  );
}
