import { useEffect, useState } from "react";

/** For each open dialog, the elements that it would give the focus back to, in order of preference. */
const open: (HTMLElement | null)[][] = [];

/** A menu's items go away with it, so its button stands for them. */
function opener(): HTMLElement | null {
  const focused = document.activeElement as HTMLElement | null;
  const button = focused?.closest("[role=menu]")?.getAttribute("aria-labelledby");
  return button ? document.getElementById(button) : focused;
}

/**
 * Gives the focus back to whatever had it, when a dialog that is open for as long as it is rendered goes away. If that
 * was in a dialog which has closed since, it goes where that one's would have gone.
 */
export function useReturnFocus(): void {
  const [openers] = useState(() => [opener(), ...(open.at(-1) ?? [])]);
  useEffect(() => {
    open.push(openers);
    return () => {
      open.splice(open.indexOf(openers), 1);
      openers.find((one) => one?.isConnected && one !== document.body)?.focus();
    };
  }, [openers]);
}
