import "./frame.css";
import { t } from "../texts/texts";
import { button, h } from "../ui/dom";
import type { Saving } from "./recorder";

/** The screen of a running session: a thin bar with progress and a way out, above the stage that steps fill. */
export class Frame {
  readonly stage = h("main", { class: "stage" });
  private readonly place = h("span");
  private readonly progress = h("progress", { "aria-label": t().progress });
  private readonly warning = h("p", { class: "unsaved", role: "alert" });
  private readonly root: HTMLElement;

  constructor(onStop: () => void) {
    const stop = button(t().stop, "quiet", onStop);
    // With the focus left on it, the space bar would press it instead of answering a trial.
    stop.addEventListener("mousedown", (event) => event.preventDefault());
    const bar = h("header", { class: "bar" }, this.place, this.progress, stop);
    this.root = h("div", { class: "session" }, bar, this.warning, this.stage);
    document.body.replaceChildren(this.root);
  }

  showProgress(done: number, total: number): void {
    this.place.textContent = t().partOf(Math.min(done + 1, total), total);
    this.progress.max = total;
    this.progress.value = done;
  }

  showSaving(state: Saving): void {
    this.root.dataset.saving = state;
    if (state !== "saving") this.warning.textContent = state === "failing" ? t().cannotSave : "";
  }
}
