import { t } from "../texts/texts";
import { button, download, h, present } from "../ui/dom";
import { type Backlog, backlog, refusedData } from "../upload/backlog";
import { courier, sendQueued } from "../upload/courier";

/** Says whether everything has been sent, and keeps saying so until the signal aborts. */
export async function sendingStatus(participantId: string, signal: AbortSignal): Promise<HTMLElement> {
  const status = h("div", { role: "status" });
  let shown = "";
  const update = async () => {
    const state = await backlog(participantId);
    if (JSON.stringify(state) === shown) return;
    shown = JSON.stringify(state);
    // It keeps its height once all is sent, or the buttons below it would move from under a finger.
    status.style.minHeight = `${status.offsetHeight}px`;
    status.className = `notice ${state.refused ? "bad" : state.waiting > 0 ? "waiting" : "good"}`;
    status.replaceChildren(...present(describe(state, participantId)));
  };
  courier.addEventListener("round", update, { signal });
  await update();
  return status;
}

function describe({ waiting, refused }: Backlog, participantId: string) {
  if (waiting === 0) return [h("p", {}, t().allSent)];
  const save = async () => download(await refusedData(participantId), "studyloom-unsent.json");
  return [
    h("p", {}, refused ? t().refused[refused] : t().waitingToSend(waiting)),
    button(t().sendNow, "quiet", () => sendQueued({ retryRefused: true })),
    refused && button(t().saveCopy, "quiet", save),
  ];
}
