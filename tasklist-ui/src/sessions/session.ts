import type { Schemas } from "../api/client";

export type Session = Schemas["SessionScoredSession"];
export type SessionDetail = Schemas["SessionSessionRoutesSessionDetail"];
export type Instrument = Schemas["SessionInstrumentScores"];
export type Score = Instrument["scores"][number];
export type Flag = Session["flags"][number];

export const STATUSES: Record<Session["status"], string> = {
  completed: "Completed",
  in_progress: "In progress",
  interrupted: "Interrupted",
  timed_out: "Timed out",
};

export const FLAGS: Record<Flag, [label: string, meaning: string]> = {
  late: ["Late", "It was finished after its window had closed, so it does not count."],
  duplicate: ["Duplicate", "Another session had already completed this window, so this one does not count."],
  not_offered: ["Not on offer", "Its window was not open to the participant at the time, so it does not count."],
  unknown_window: ["Unknown window", "The device named a window that is not this participant's, so it does not count."],
  wrong_battery: ["Wrong battery", "It ran another battery than the visit's, so it does not count."],
  no_consent: ["No consent", "The study required consent and the participant had not given it, so it does not count."],
  after_revocation: ["After revocation", "It was done after the device's access was revoked, so it does not count."],
  held: ["Held", "It arrived for a locked record. It does not count unless staff accept it."],
  set_aside: ["Set aside", "It arrived for a locked record, and staff left it out."],
  excluded: ["Excluded", "Staff excluded it, so it does not count. The audit trail has their reason."],
  revoked_device: ["Revoked device", "It was delivered by a device whose access had been revoked since."],
  earlier_consent: [
    "Earlier consent",
    "The participant had signed an earlier version of the consent form than the one in force.",
  ],
  clock_wrong: ["Clock wrong", "The device's clock was more than two minutes off. The times shown are corrected."],
  late_events: ["Scored again", "More data arrived after the session had ended."],
  kept_for_review: [
    "Data to review",
    "The device sent something unreadable, or at odds with what was stored. It is kept below.",
  ],
  entered_by_staff: ["Entered by staff", "Staff entered a survey on the participant's behalf."],
  amended: ["Amended", "Staff changed a survey's answers afterwards. The scores follow the amended answers."],
  invalid_answers: [
    "Answers rejected",
    "A survey's answers failed its checks. Correct them under the participant's Surveys.",
  ],
  resumed: ["Resumed", "It was interrupted and taken up again."],
  restarted: [
    "Restarted",
    "An instrument was begun more than once. The finished attempt is scored, and all trials are kept.",
  ],
  missing_trials: ["Trials missing", "Some trials have not arrived. They may still be on the device."],
  not_fullscreen: ["Not full screen", "The battery asks for the full screen, and the device left it or has none."],
  hidden_tab: ["Focus lost", "The page was hidden or lost the focus during a test trial."],
  dropped_frames: [
    "Dropped frames",
    "The device failed to draw more than a tenth of the frames, so timing is less exact.",
  ],
  implausible_speed: ["Too fast", "Many responses came faster than a person can react."],
  replay_mismatch: [
    "Replay mismatch",
    "The device's stimuli, scores or branches differ from the server's. The server's scores are shown.",
  ],
  unreadable_trials: ["Unreadable trials", "Some of the trials do not have the expected shape."],
};

const number = (value: number, decimals: number) => value.toLocaleString("en", { maximumFractionDigits: decimals });

/** Rounded for reading. Exports have the full value. */
export function formatScore({ value, unit }: Pick<Score, "value" | "unit">): string {
  if (value === null || value === undefined) {
    return "–";
  }
  switch (unit) {
    case "proportion":
      return `${number(value * 100, 1)}%`;
    case "ms":
      return `${number(value, 0)} ms`;
    case "s":
      return `${number(value, 1)} s`;
    default:
      return number(value, 2);
  }
}
