import { Drawer } from "@mantine/core";
import type { ReactNode } from "react";
import { useReturnFocus } from "./useReturnFocus";

/** One item's details beside its list. It is open for as long as it is rendered. */
export function SidePanel({ title, onClose, children }: { title: string; onClose: () => void; children: ReactNode }) {
  useReturnFocus();
  return (
    <Drawer
      opened
      position="right"
      size={580}
      padding="lg"
      zIndex={190}
      overlayProps={{ backgroundOpacity: 0.25 }}
      title={title}
      // Escape reaches every open dialog, and should close only the one on top.
      onClose={() => document.querySelector(".mantine-Modal-content") || onClose()}
    >
      {children}
    </Drawer>
  );
}
