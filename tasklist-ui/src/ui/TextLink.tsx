import { Anchor, type AnchorProps } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "react-router";

/** A link within the app, in the size of the text around it. */
export function TextLink(props: AnchorProps & { to: string; children: ReactNode; "aria-label"?: string }) {
  return <Anchor component={Link} fz="inherit" {...props} />;
}
