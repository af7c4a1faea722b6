import { useEffect, useState } from "react";

/** Gives the focus back to whatever had it, when a dialog that is open for as long as it is rendered goes away. */
export function useReturnFocus(): void {
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  useEffect(() => () => opener?.focus(), [opener]);
}
