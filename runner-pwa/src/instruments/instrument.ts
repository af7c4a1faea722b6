/**
 * What the participant app and the instruments know of each other. This file holds types only;
 * `load.ts` fetches an instrument's code when it is needed, so jsPsych stays out of the first load.
 */

import type { PinnedDecision } from "../decisions/decision";

export type Language = "en" | "fr" | "es";

/** A designer's plain text, in at least one language. Read it with `inLanguage` from `language.ts`. */
export type LocalisedText = Partial<Record<Language, string>>;

/** The reply of `GET /api/batteries/{id}/bundle`: one published version, which never changes. */
export interface BatteryBundle {
  /** The id of this version. */
  id: string;
  version: number;
  /** SHA-256, in hex, of the RFC 8785 form of `battery`. See `isIntact` in `integrity.ts`. */
  sha256: string;
  battery: Battery;
}

/** The server fills in every default before publishing, so nothing here is optional. */
export interface Battery {
  code: string;
  name: LocalisedText;
  steps: Step[];
  branches: Branch[];
  delivery: Delivery;
  resume: ResumePolicy;
  /** A session still unfinished this long after its start is ended. */
  timeout_minutes: number;
  show_scores: boolean;
  estimated_minutes: number;
  assets: Asset[];
}

/** Decides whether the step with that key is shown. */
export interface Branch {
  step: string;
  decision: PinnedDecision;
  /** What to do when the decision gives neither true nor false. */
  show_if_missing: boolean;
}

export type Platform = "phone" | "tablet" | "desktop";

export interface Delivery {
  /** The least length, in CSS pixels, of the screen's shorter side; 0 admits any screen. */
  min_screen_px: number;
  fullscreen: boolean;
  platforms: Platform[];
}

export interface ResumePolicy {
  /** How often an interrupted session may be taken up again; 0 forbids it. */
  max_count: number;
  /** How long after its last activity. */
  max_age_minutes: number;
  same_device: boolean;
}

/** Served at `GET /api/batteries/{id}/assets/{sha256}`. */
export interface Asset {
  sha256: string;
  media_type: string;
  bytes: number;
}

/** Every step has a `key` that is unique in its battery. */
export type Step = InstrumentStep | InstructionsStep | BreakStep;

export interface InstrumentStep {
  kind: "instrument";
  key: string;
  /** Chooses the code that runs: `dsst`, `flanker`, `custom` and so on. */
  type: string;
  version: number;
  name: LocalisedText;
  /** The participant may skip it. */
  optional: boolean;
  /** Checked by the server and understood only by the instrument. */
  parameters: Record<string, unknown>;
}

export interface InstructionsStep {
  kind: "instructions";
  key: string;
  title: LocalisedText;
  /** A blank line separates paragraphs. */
  text: LocalisedText;
}

export interface BreakStep {
  kind: "break";
  key: string;
  seconds: number;
  skippable: boolean;
}

export type InputDevice = "keyboard" | "touch" | "mouse" | "pen";

/** One stimulus and what became of it. The app stores and uploads it whole, without reading it. */
export interface Trial {
  phase: "practice" | "test";
  /** The part of the instrument, such as `main` or `backward`. */
  block: string;
  /** The place in its block, from 0. Repeated practice starts again from 0. */
  index: number;
  stimulus: string;
  response: string | null;
  /** The device's own verdict. The server works it out again from the seed. */
  correct: boolean | null;
  /** When the stimulus appeared, since the start of the block, by `performance.now()`. */
  onset_ms: number;
  /** When the response came, on the same scale. */
  response_ms: number | null;
  /** When the trial ended, on the same scale. */
  ended_ms: number;
  /** `response_ms - onset_ms`; negative when the response came before the stimulus. */
  rt_ms: number | null;
  input: InputDevice | null;
  /** Frames drawn during the trial, and frames missed at the display's own rate. */
  frames: number;
  dropped_frames: number;
  /** The page was hidden or lost the focus during the trial. */
  focus_lost: boolean;
}

/** A score that cannot be measured is null, with a reason such as `no_responses`. */
export type Score = { value: number; reason: null } | { value: null; reason: string };
export type Scores = Record<string, Score>;

export interface RunContext {
  /** The instrument fills this element and never scrolls, so it needs a definite height. */
  container: HTMLElement;
  language: Language;
  /** Any text, such as the session's id. The server's scorer must be given the same. */
  seed: string;
  /** Which alternate form, from 0: the number of earlier visits with this battery. */
  form: number;
  /** Called as each trial ends, between two stimuli: start the write and return at once. */
  onTrial(trial: Trial): void;
  /** One of the battery's assets, from the device's cache. */
  asset(sha256: string): Promise<Blob>;
  /** Aborting empties the container and rejects `run` with the signal's reason. */
  signal: AbortSignal;
}

export interface InstrumentResult {
  /** Upload these: the server compares them with its own. */
  scores: Scores;
  /** What to tell the participant if the battery shows scores, already in their language. */
  summary: { label: string; value: string }[];
  /** Null when too few frames were drawn to tell. */
  refresh_rate_hz: number | null;
  /** A survey's final answers, by question name. */
  answers?: Record<string, unknown>;
}

/** What the app gives on top of `RunContext`, for an instrument that goes on where it was interrupted. */
export interface Journal {
  /** The state that came with the last `record` before the interruption, on this device. */
  saved: unknown;
  /** Stores an event and the state that follows from it, both or neither. A `trial` goes to the scorer. */
  record(type: string, data: unknown, state: unknown): void;
}

export interface Instrument {
  /** Shows the instrument's own instructions, practice and test, and leaves the container empty. */
  run(step: InstrumentStep, context: RunContext, journal: Journal): Promise<InstrumentResult>;
}
