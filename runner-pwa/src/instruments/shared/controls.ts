import { h } from "../../ui/dom";
import type { InputDevice } from "../instrument";

export interface Press {
  value: string;
  input: InputDevice;
  /** By the clock of `performance.now()`, until a stage makes it relative to its block. */
  time: number;
}

export interface ButtonOptions {
  /** Values of `KeyboardEvent.key`, in lower case. */
  keys?: string[];
  /** The key to print on the button where there is a keyboard. */
  hint?: string;
  /** For a button whose content is not text. */
  label?: string;
}

/** Response buttons and their keys. A press counts when the finger or key goes down, not up. */
export class Controls {
  onPress: (press: Press) => void = () => {};
  private readonly byKey = new Map<string, HTMLButtonElement>();

  constructor(root: HTMLElement, signal: AbortSignal) {
    const onKey = (event: KeyboardEvent) => {
      const button = keysOf(event, root)
        .map((key) => this.byKey.get(key))
        .find(Boolean);
      if (!button) return;
      event.preventDefault();
      if (!event.repeat) this.pressed(button, "keyboard", event);
    };
    document.addEventListener("keydown", onKey, { signal });
    root.addEventListener("contextmenu", (event) => event.preventDefault(), { signal });
  }

  button(value: string, content: Node | string, options: ButtonOptions = {}): HTMLButtonElement {
    const button = h("button", { type: "button", class: "task-key", value }, content);
    if (options.label) button.setAttribute("aria-label", options.label);
    if (options.hint) button.append(h("kbd", { "aria-hidden": "true" }, options.hint));
    for (const key of options.keys ?? []) this.byKey.set(key, button);
    button.addEventListener("pointerdown", (event) => {
      if (event.button === 0) this.pressed(button, deviceOf(event), event);
    });
    // A button that took the focus from a click would also take Enter and Space from their own buttons.
    button.addEventListener("mousedown", (event) => event.preventDefault());
    // Enter on a focused button, a switch or a screen reader clicks without any pointer.
    button.addEventListener("click", (event) => {
      if (event.detail === 0) this.pressed(button, "keyboard", event);
    });
    return button;
  }

  private pressed(button: HTMLButtonElement, input: InputDevice, event: Event): void {
    button.animate([{ filter: "brightness(0.8)" }, { filter: "none" }], 150);
    // The event's own time is not delayed by a busy page.
    this.onPress({ value: button.value, input, time: event.timeStamp });
  }
}

export function deviceOf(event: PointerEvent): InputDevice {
  return event.pointerType === "touch" || event.pointerType === "pen" ? event.pointerType : "mouse";
}

/** The names under which a key press may be a response: none if it is meant for something else. */
export function keysOf(event: KeyboardEvent, root: HTMLElement): string[] {
  const target = event.target instanceof Element ? event.target : document.body;
  // The focus may well rest on one of the app's own buttons, as after a dialog, and keys must still work then.
  const onOwnButton = target instanceof HTMLButtonElement && root.contains(target);
  const activatesButton = onOwnButton && [" ", "Enter"].includes(event.key);
  if (target.closest("dialog") || activatesButton || event.ctrlKey || event.metaKey || event.altKey) return [];
  // On a French keyboard the digit keys type other characters unless Shift is held.
  const digit = /^(?:Digit|Numpad)(\d)$/.exec(event.code)?.[1];
  return digit ? [event.key.toLowerCase(), digit] : [event.key.toLowerCase()];
}
