import type { Entry } from "../agenda/agenda";
import { participation } from "../agenda/participation";
import type { Visit } from "../battery/visit";
import type { Home } from "../server/home";
import { now } from "../storage/clock";
import { t } from "../texts/texts";
import { button, type Child, h } from "../ui/dom";
import type { Overview } from "./overview";
import { closingText, openingText } from "./times";

export function agendaCards(home: Home, { due, next, readyOffline }: Overview, start: (visit: Visit) => void): Child[] {
  const { timezone } = home.participant;
  const status = participation(home);
  if (status !== "active") return [h("p", { class: "card" }, t().statuses[status])];
  return [
    h("h2", {}, t().dueNow),
    due.length === 0 && h("p", { class: "card empty" }, t().nothingDue),
    ...due.map((item) => dueCard(item, timezone, start)),
    next.length > 0 && h("h2", {}, t().comingUp),
    next.length > 0 && h("ul", { class: "card list" }, ...next.map((entry) => nextItem(entry, timezone))),
    readyOffline && h("p", { class: "aside" }, t().readyOffline),
  ];
}

function dueCard({ entry, bundle, interrupted }: Overview["due"][number], zone: string, start: (visit: Visit) => void) {
  const label = interrupted ? t().continue : t().start;
  const action = bundle && button(label, "primary", () => start({ entry, bundle, interrupted }));
  action?.setAttribute("aria-label", `${label}: ${entry.window.name}`);
  return h(
    "section",
    { class: "card due" },
    h("h3", {}, entry.window.name),
    h("p", {}, closingText(entry.closesAt, zone)),
    bundle && h("p", { class: "aside" }, t().aboutMinutes(bundle.battery.estimated_minutes)),
    action ?? h("p", { class: "problem" }, t().notDownloaded),
  );
}

function nextItem({ window, opensAt, standing }: Entry, zone: string): HTMLElement {
  return h(
    "li",
    {},
    h("h3", {}, window.name),
    opensAt > now() && h("p", {}, openingText(opensAt, zone)),
    standing === "waiting" && h("p", { class: "aside" }, t().afterEarlier),
    standing === "needs_sync" && h("p", { class: "aside" }, t().needsSync),
  );
}
