import type { Page } from "@playwright/test";

const BATCH = 10;
const MOST_STOPS = 600;

/** Runs in the page. It lists the controls within an element, and notes each that a key puts the focus on. */
function watch(within: string) {
  const CONTROLS = "a[href], button, input, select, textarea, summary, [role=button], [role=link], [tabindex='0']";
  // A number field's arrow keys and a list field's Backspace do what these do. The tour goes along the tabs.
  const EXCUSED = ".mantine-NumberInput-control, .mantine-Pill-remove, [role=tab][aria-selected=false]";
  // The canvases' own handles, for each of which the forms beside them have a control.
  const CANVAS =
    ".djs-context-pad *, .djs-container svg *, .decision-editor :is(.dmn-icon-drag, .add-rule, .add-input, .add-output, .resize-column-handle)";
  const root = [...document.querySelectorAll(within)].at(-1) as HTMLElement;
  const still = new CSSStyleSheet();
  // A list's rows are all alike, so its first few stand for the rest.
  still.replaceSync(`* { transition: none !important }
    :is(tbody > tr, .mantine-Accordion-item):nth-child(n + 4) { display: none }`);
  document.adoptedStyleSheets = [still];
  (document.activeElement as HTMLElement | null)?.blur();

  const shown = (one: Element) => one.checkVisibility({ visibilityProperty: true }) && !one.closest("[inert]");
  const pointed = (one: Element | null) => one !== null && getComputedStyle(one).cursor === "pointer";
  const clickedOnly = (one: Element) =>
    pointed(one) &&
    !pointed(one.parentElement) &&
    !one.matches(".mantine-Radio-labelWrapper:empty") &&
    !one.closest(`${CONTROLS}, label`) &&
    !one.querySelector(`${CONTROLS}, label`);
  const controls = [...root.querySelectorAll("*")].filter(
    (one) =>
      (one.matches(CONTROLS) || clickedOnly(one)) && shown(one) && !one.matches(`:disabled, ${EXCUSED}, ${CANVAS}`),
  );
  // A field may show its focus on a wrapper or on its label.
  const look = (one: Element) =>
    [one, one.parentElement, one.parentElement?.parentElement, one.matches("input") ? one.nextElementSibling : null]
      .map((part) => part && getComputedStyle(part))
      .map((style) => style && [style.outlineStyle !== "none" && style.outline, style.boxShadow, style.borderColor])
      .join();
  const atRest = new Map(controls.map((one) => [one, look(one)]));

  const inCell = new Map(controls.map((one) => [one.closest("td") as Element, one]));
  const reached = new Map<Element, boolean>();
  const note = () => {
    const focused = document.activeElement as Element;
    // A decision's cell swaps its text for an editor when it gets the focus.
    const cell = focused.closest(".decision-editor td");
    const one = (cell && inCell.get(cell)) ?? focused;
    reached.set(
      one,
      reached.get(one) || (cell ? getComputedStyle(cell).outlineStyle !== "none" : look(one) !== atRest.get(one)),
    );
  };
  const [start, end] = [document.createElement("button"), document.createElement("button")];
  start.style.position = end.style.position = "fixed";
  end.addEventListener("keydown", (event) => {
    event.preventDefault();
    // Or a dialog would take the focus round to its start.
    event.stopPropagation();
  });
  let ended = false;
  end.addEventListener("focus", () => {
    ended = true;
  });
  root.prepend(start);
  root.append(end);
  addEventListener("keyup", note, true);
  start.focus();

  return {
    atEnd: () => ended,
    /** For each group that Tab stops in once: where it stopped, and how many members it has. */
    groups: () =>
      [...root.querySelectorAll("[role=toolbar], [role=radiogroup], fieldset:has([type=radio])")].flatMap((group) => {
        const members = controls.filter((one) => group.contains(one) && (group.role || one.matches("[type=radio]")));
        const stop = members.findIndex((one) => reached.has(one));
        const missed = members.some((one) => !reached.has(one));
        return stop >= 0 && missed ? [{ stop: controls.indexOf(members[stop] as Element), size: members.length }] : [];
      }),
    focus: (place: number) => (controls[place] as HTMLElement).focus(),
    faults: () =>
      controls
        .filter((one) => one.isConnected && !reached.get(one))
        .map((one) => `${reached.has(one) ? "no visible focus" : "not reached"}: ${one.outerHTML.slice(0, 200)}`),
    stop() {
      removeEventListener("keyup", note, true);
      document.adoptedStyleSheets = [];
      start.remove();
      end.remove();
    },
  };
}

/** Presses Tab through an element, and the arrow key through its groups. Gives the controls that fared badly. */
export async function keyboardFaults(page: Page, within = "main"): Promise<string[]> {
  const watcher = await page.evaluateHandle(watch, within);
  for (let stops = 0; stops < MOST_STOPS && !(await watcher.evaluate((it) => it.atEnd())); stops += BATCH) {
    // The browser takes them in order, so there is no need to wait for each.
    await Promise.all(Array.from({ length: BATCH }, () => [page.keyboard.down("Tab"), page.keyboard.up("Tab")]).flat());
  }
  const trapped = !(await watcher.evaluate((it) => it.atEnd()));
  for (const { stop, size } of await watcher.evaluate((it) => it.groups())) {
    await watcher.evaluate((it, place) => it.focus(place), stop);
    for (let step = 0; step < size; step++) {
      await page.keyboard.press("ArrowRight");
    }
  }
  const faults = await watcher.evaluate((it) => it.faults());
  await watcher.evaluate((it) => it.stop());
  return [...(trapped ? ["Tab never leaves"] : []), ...faults].map((fault) => `${page.url()}: ${fault}`);
}
