import type { Language, LocalisedText } from "../instruments/instrument";

/** The reply of `GET /api/participants/self/home`: all that the device needs for 30 days without a network. */
export interface Home {
  server_time: string;
  participant: { id: string; code: string; language: string; timezone: string; status: ParticipantStatus };
  study: { name: string; languages: string[]; status: "draft" | "active" | "paused" | "completed" | "archived" };
  /** Only if a battery branches on it, and the date of birth is known. */
  age: { years: number; next_birthday: string } | null;
  pin_required: boolean;
  consent: Consent | null;
  windows: OfflineWindow[];
  /** By battery code. */
  batteries: Record<string, { version_id: string; completed: number }>;
  /** Sessions that another device may have had a part in, where the battery allows that. */
  unfinished: Unfinished[];
}

type ParticipantStatus = "active" | "paused" | "withdrawn";

export type WindowState =
  "not_applicable" | "not_yet_available" | "unstarted" | "started" | "completed" | "abandoned" | "ignored" | "declined";

export interface VisitWindow {
  id: string;
  event_code: string;
  name: string;
  /** The battery's code. */
  battery: string;
  /** Null while the window's anchor is unset. */
  opens_at: string | null;
  closes_at: string | null;
  state: WindowState;
  /** Whether it is on offer, or else why not. */
  offer: string;
  persistent: boolean;
}

/** A window with what the device needs to decide whether it is open. */
export interface OfflineWindow {
  window: VisitWindow;
  /** The ids of windows that must first be completed. */
  waits_for: string[];
  /** They need only be over. */
  continue_if_missed: boolean;
  /** Behind a gateway or a staff task, which only the server can pass. */
  needs_sync: boolean;
  /** For a window counted from a visit's first completion: its times for each day on which that may fall. */
  dated_by: { event_code: string; days: { from: string; until: string; opens_at: string; closes_at: string }[] } | null;
}

export interface Unfinished {
  id: string;
  window_id: string;
  battery_version_id: string;
  form: number;
  started_at: string;
  last_active_at: string;
  part: number;
  done: string[];
}

export interface Consent {
  form: ConsentForm;
  /** The newest version that the participant has signed. */
  signed: { id: string; version: number; signed_at: string; on_paper: boolean } | null;
}

export interface ConsentForm {
  id: string;
  version: number;
  required: boolean;
  languages: Language[];
  title: LocalisedText;
  privacy_notice: LocalisedText;
  text: LocalisedText;
  questions: { text: LocalisedText; options: LocalisedText[] }[];
}
