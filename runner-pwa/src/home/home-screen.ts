import { catchUp, type Profile } from "../access/profile";
import { participation, takesPart } from "../agenda/participation";
import { refresh } from "../agenda/refresh";
import type { Visit } from "../battery/visit";
import { needsConsent } from "../consent/consent";
import { language, languageOf, t } from "../texts/texts";
import { button, h, present } from "../ui/dom";
import { show } from "../ui/screen";
import { applyUpdate, updates } from "../updates";
import { courier, sendQueued } from "../upload/courier";
import { agendaCards } from "./cards";
import { installOffer } from "./install";
import { overview } from "./overview";
import { sendingStatus } from "./sending";

const REDRAW_EVERY_MS = 5_000;
const REFRESH_EVERY_MS = 60_000;

/** `changed`: the profile now calls for another screen, such as a new consent form. */
export type HomeAction = Visit | "settings" | "finish" | "changed";

/** Shows what is on the device at once, keeps it up to date, and resolves when there is somewhere else to go. */
export async function homeScreen(profile: Profile): Promise<HomeAction> {
  const shown = new AbortController();
  const { signal } = shown;
  let leave: (action: HomeAction) => void = () => undefined;
  const left = new Promise<HomeAction>((resolve) => {
    leave = (action) => {
      shown.abort();
      resolve(action);
    };
  });

  const cards = h("div");
  const demands = () =>
    [profile.lapsed, profile.home.pin_required, needsConsent(profile), takesPart(profile.home)].join();
  const demanded = demands();
  let drawn = "";
  const draw = async () => {
    if (signal.aborted) return;
    if (!(await catchUp(profile))) return location.reload();
    if (demands() !== demanded || languageOf(profile) !== language()) return leave("changed");
    const current = await overview(profile);
    // Redrawing what has not changed would take the focus from a keyboard or screen reader user.
    if (JSON.stringify(current) + participation(profile.home) === drawn) return;
    drawn = JSON.stringify(current) + participation(profile.home);
    cards.replaceChildren(...present(agendaCards(profile.home, current, leave)));
  };
  let drawing = draw();
  const redraw = () => {
    drawing = drawing.then(draw, draw);
  };
  await drawing;
  if (signal.aborted) return left;

  const sync = async () => {
    if (document.hidden) return;
    await sendQueued();
    await refresh(profile);
    redraw();
    await applyUpdate(signal);
  };
  const timers = [setInterval(redraw, REDRAW_EVERY_MS), setInterval(sync, REFRESH_EVERY_MS)];
  signal.addEventListener("abort", () => timers.forEach(clearInterval));
  addEventListener("online", sync, { signal });
  document.addEventListener("visibilitychange", sync, { signal });
  courier.addEventListener("round", redraw, { signal });
  updates.addEventListener("change", () => void applyUpdate(signal).then(redraw), { signal });

  show(
    profile.home.study.name,
    h("p", { class: "aside" }, t().signedInAs(profile.home.participant.code)),
    await sendingStatus(profile.participantId, signal),
    cards,
    !profile.supervised && takesPart(profile.home) && installOffer(signal),
    h(
      "div",
      { class: "actions" },
      profile.supervised && button(t().handBack, "secondary", () => leave("finish")),
      button(t().settings, profile.supervised ? "quiet" : "secondary", () => leave("settings")),
    ),
  );
  void sync();
  return left;
}
