import { Button } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import type { ReactNode } from "react";

type Source = { href: string } | { name: string; text: string };

/** The attributes of a link that saves the text as a file. */
export function textLink(name: string, text: string) {
  return { href: `data:application/octet-stream,${encodeURIComponent(text)}`, download: name };
}

export function saveText(name: string, text: string): void {
  Object.assign(document.createElement("a"), textLink(name, text)).click();
}

/** Saves a file from the server, or text that the page already holds. */
export function Download({ children, ...source }: Source & { children: ReactNode }) {
  const link = "href" in source ? { href: source.href, download: true } : textLink(source.name, source.text);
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
