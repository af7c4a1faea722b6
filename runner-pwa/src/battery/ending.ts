import { sendingStatus } from "../home/sending";
import type { Battery } from "../instruments/instrument";
import { t } from "../texts/texts";
import { h } from "../ui/dom";
import { ask } from "../ui/screen";
import type { Ending } from "./player";
import type { Run } from "./runs";
import { scoreCards } from "./score-cards";

export async function showEnding(ending: Ending, run: Run, battery: Battery): Promise<void> {
  if (ending === "stopped") return;
  const { title, text } = t().endings[ending];
  const shown = new AbortController();
  const scores = ending === "completed" && battery.show_scores ? scoreCards(run.results, battery) : [];
  const status = await sendingStatus(run.participantId, shown.signal);
  await ask(title, [h("p", {}, text), ...scores, status], [[t().done, "primary", true]]);
  shown.abort();
}
