import type { InstrumentResult, Journal } from "../instrument";
import type { Draft } from "./filling";
import { type PageTrial, questionsOf, type Survey } from "./model";
import { scoreScales } from "./scales";
import type { Edit, Sheet } from "./sheet";

/** A page's measures, summed over every visit to it. */
export interface PageQc {
  trial_id: string;
  page_oid: string;
  views: number;
  rt_ms: number;
  focus_lost_count: number;
  blur_count: number;
  input_edits_count: number;
  device_class: "mobile" | "tablet" | "desktop";
  network_state: "online" | "offline";
}

/** Where an interrupted survey goes on from. */
export interface Progress {
  answers: [string, unknown][];
  place: number;
  draft?: Draft;
  /** survey-core's own data, in that runtime. */
  data?: object;
}

interface Saved extends Progress {
  qc: PageQc[];
}

/** What both runtimes record: each edit as it is made, the measures of each page, and one envelope at the end. */
export class Sitting {
  readonly saved: Progress | undefined;
  private readonly qc: PageQc[];
  private current: PageQc | undefined;
  private since = 0;

  constructor(
    private readonly survey: Survey,
    private readonly journal: Journal,
    private readonly progress: () => Progress,
    signal: AbortSignal,
  ) {
    const saved = structuredClone(journal.saved) as Saved | undefined;
    this.saved = saved;
    this.qc = saved?.qc ?? [];
    addEventListener("blur", () => this.current && this.current.blur_count++, { signal });
    const hidden = () => document.hidden && this.current && this.current.focus_lost_count++;
    document.addEventListener("visibilitychange", hidden, { signal });
  }

  /** Ends the time on the page before, and starts it on this one. */
  turnTo(trial: PageTrial | undefined): PageQc | undefined {
    this.clock();
    const left = this.current;
    this.current = trial && this.measuresOf(trial);
    if (this.current) this.current.views++;
    if (left) this.record("survey_page", { ...left });
    return left;
  }

  edited(edits: Edit[]): void {
    for (const edit of edits) {
      if (this.current && edit.cause === "entered") this.current.input_edits_count++;
      this.record("survey_answer", edit);
    }
  }

  /** Keeps half-written text on the device. The server hears of it only when it becomes an answer. */
  keepDraft(): void {
    this.record("survey_draft", {});
  }

  submit(sheet: Sheet, language: string, more: object = {}): InstrumentResult {
    const { form_version_id, form_oid, form_version, runtime, surveyjs_source_hash, transpiler_hash } =
      this.survey.manifest;
    const answered = questionsOf(this.survey).filter(({ name }) => sheet.answers.has(name));
    this.record("trial", {
      ...{ form_version_id, form_oid, form_version, runtime, surveyjs_source_hash, transpiler_hash },
      question_items: answered.map(({ name, question: { item_oid, value_type } }) => ({
        surveyjs_name: name,
        item_oid,
        value: sheet.answers.get(name),
        value_type,
      })),
      qc: this.qc,
      client_meta: {
        user_agent: navigator.userAgent,
        app_version: import.meta.env.APP_VERSION,
        timezone: Intl.DateTimeFormat().resolvedOptions().timeZone,
        language,
      },
      ...more,
    });
    const scores = scoreScales(sheet);
    const summary = this.survey.scales.flatMap(({ name, label }) => {
      const value = scores[name]?.value;
      return typeof value === "number"
        ? [{ label, value: value.toLocaleString(language, { maximumFractionDigits: 2 }) }]
        : [];
    });
    return { scores, summary, refresh_rate_hz: null, answers: Object.fromEntries(sheet.answers) };
  }

  private record(type: string, data: object): void {
    this.clock();
    const state: Saved = { ...this.progress(), qc: this.qc };
    this.journal.record(type, structuredClone(data), state);
  }

  private clock(): void {
    const now = Math.round(performance.now());
    if (this.current) {
      this.current.rt_ms += now - this.since;
      this.current.network_state = navigator.onLine ? "online" : "offline";
    }
    this.since = now;
  }

  private measuresOf({ trial_id, page_oid }: PageTrial): PageQc {
    const known = this.qc.find((page) => page.trial_id === trial_id);
    if (known) return known;
    const touch = matchMedia("(pointer: coarse)").matches;
    const fresh: PageQc = {
      ...{ trial_id, page_oid, views: 0, rt_ms: 0, focus_lost_count: 0, blur_count: 0, input_edits_count: 0 },
      device_class: !touch ? "desktop" : Math.min(screen.width, screen.height) < 600 ? "mobile" : "tablet",
      network_state: navigator.onLine ? "online" : "offline",
    };
    this.qc.push(fresh);
    return fresh;
  }
}
