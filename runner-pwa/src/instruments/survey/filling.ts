import { button, h } from "../../ui/dom";
import { type PageTrial, say } from "./model";
import { PageView } from "./page-view";
import type { Edit, Sheet } from "./sheet";
import { textsIn } from "./texts";

export interface Draft {
  name: string;
  value: unknown;
}

/** Someone going through a survey's pages. Participants, staff and the designer's preview all use it. */
export class Filling {
  /** Text that has been typed, in a box that has not been left yet. */
  draft: Draft | undefined;
  onEdits: (edits: Edit[]) => void = () => undefined;
  onDraft: () => void = () => undefined;
  private faultsFirst = false;

  /** `place` is an index into the timeline. */
  constructor(
    public sheet: Sheet,
    readonly language: string,
    public place = 0,
  ) {}

  /** The page to show, or undefined once the survey is finished. */
  get trial(): PageTrial | undefined {
    const { timeline } = this.sheet.survey;
    return timeline.find(({ page }, index) => index >= this.place && this.sheet.shows(page));
  }

  answer(name: string, value: unknown): void {
    const earlier = this.sheet.answers;
    this.draft = undefined;
    this.sheet = this.sheet.with(name, value);
    this.onEdits(this.sheet.editsSince(earlier, name));
  }

  commitDraft(): void {
    if (this.draft) this.answer(this.draft.name, this.draft.value);
  }

  /** Shows the current page, and resolves when it has been left in either direction. */
  showPage(container: HTMLElement, finishLabel?: string): Promise<void> {
    const { trial, language } = this;
    if (!trial) return Promise.resolve();
    const { survey } = this.sheet;
    const texts = textsIn(language);
    const here = survey.timeline.indexOf(trial);
    const others = (sheet: Sheet) =>
      survey.timeline.flatMap(({ page }, at) => (at !== here && sheet.shows(page) ? [at] : []));

    return new Promise((resolve) => {
      const refresh = (sheet: Sheet) => {
        const [before, count] = [others(sheet).filter((at) => at < here).length, others(sheet).length + 1];
        view.show(sheet);
        back.hidden = before === 0;
        next.textContent = before + 1 < count ? texts.next : (finishLabel ?? texts.finish);
        progress.textContent = count > 1 ? texts.page(before + 1, count) : "";
      };
      const view = new PageView(trial.page, language, {
        typing: (name, value) => {
          if (this.draft?.name !== name) this.commitDraft();
          this.draft = { name, value };
          refresh(this.sheet.with(name, value));
          this.onDraft();
        },
        answered: (name, value) => {
          if (this.draft?.name !== name) this.commitDraft();
          this.answer(name, value);
          refresh(this.sheet);
        },
      });
      const leave = (place: number) => {
        this.place = place;
        resolve();
      };
      const back = button(texts.back, "secondary", () => {
        this.commitDraft();
        leave(others(this.sheet).findLast((at) => at < here) ?? here);
      });
      const next = button(texts.next, "primary", () => {
        this.commitDraft();
        if (this.sheet.hasFaultIn(trial.page)) return view.showFaults(this.sheet);
        leave(others(this.sheet).find((at) => at > here) ?? this.firstFaulty());
      });

      const progress = h("p", { class: "survey-progress" });
      const title = say(trial.page.title, language) || say(survey.title, language);
      const heading = h("h1", { tabindex: -1 }, title || progress);
      const about = others(this.sheet).every((at) => at > here) && say(survey.description, language);
      const body = h(
        "div",
        { class: "survey-body" },
        title && progress,
        heading,
        about && h("p", {}, about),
        view.node,
      );
      // The buttons come after the last question, so that nobody goes on without having seen it.
      body.append(h("div", { class: "survey-nav" }, back, next));
      container.replaceChildren(h("div", { class: "survey", lang: language }, body));
      refresh(this.sheet);
      heading.focus({ preventScroll: true });
      if (this.faultsFirst) view.showFaults(this.sheet);
      this.faultsFirst = false;
    });
  }

  /** A later answer can make an earlier page faulty. With none, the place is past the end. */
  private firstFaulty(): number {
    const { timeline } = this.sheet.survey;
    const place = timeline.findIndex(({ page }) => this.sheet.shows(page) && this.sheet.hasFaultIn(page));
    this.faultsFirst = place >= 0;
    return place >= 0 ? place : timeline.length;
  }
}
