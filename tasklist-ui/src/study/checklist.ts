import type { Schemas } from "../api/client";
import { inWords, languageName, plural } from "../ui/words";
import type { StudyView } from "./useStudy";

export interface Standing {
  study: Pick<StudyView, "sites" | "arms" | "languages" | "adherence_threshold_percent">;
  batteries: number;
  /** The latest schedule's version. */
  schedule: string | undefined;
  consentForms: number;
  gaps: Schemas["StudioDesignRoutesDesignGaps"];
  templates: { name: string; language: string }[];
  drafts: { name: string; page: string }[];
  /** Undefined for someone who may not see the team. */
  canEnrol: boolean | undefined;
}

export interface Item {
  title: string;
  /** Nobody can take part while something is `missing`. What is `advised` is the study's own choice. */
  state: "done" | "missing" | "advised";
  detail: string;
  /** The study's page where it is dealt with. */
  page: string;
  action: string;
}

/** What a study has and lacks before it goes live, in the order in which it is best done. */
export function checklist({
  study,
  batteries,
  schedule,
  consentForms,
  gaps,
  templates,
  drafts,
  canEnrol,
}: Standing): Item[] {
  const item = (
    title: string,
    page: string,
    action: string,
    state: Item["state"],
    lack: string | false,
    done: string,
  ) =>
    lack
      ? { title, page, action, state, detail: lack }
      : { title, page, action: "Review", state: "done" as const, detail: done };
  const base = (tag: string) => tag.split("-")[0];
  const unworded = gaps.templates.flatMap((name) =>
    study.languages
      .filter((tag) => !templates.some((one) => one.name === name && [tag, base(tag)].includes(one.language)))
      .map((tag) => `${inWords(name)} in ${languageName(tag)}`),
  );
  const untranslated = gaps.untranslated.map(({ battery, language }) => `${battery} in ${languageName(language)}`);
  const arms = study.arms.length > 0 ? `Arms: ${study.arms.join(", ")}` : "One group, with no arms";
  return [
    item(
      "Arms, languages and adherence threshold",
      "settings/general",
      "Review",
      "done",
      false,
      `${arms}. ${study.languages.map(languageName).join(", ")}. Follow-up below ${study.adherence_threshold_percent}% adherence.`,
    ),
    item(
      "Sites",
      "settings/sites",
      "Add a site",
      "missing",
      study.sites.length === 0 && "A site gives participants their time zone. A remote study needs one too.",
      study.sites.map(({ name, timezone }) => `${name} (${timezone.replaceAll("_", " ")})`).join(", "),
    ),
    ...(canEnrol === undefined
      ? []
      : [
          item(
            "Team",
            "settings/team",
            "Grant a role",
            "advised",
            !canEnrol &&
              "Designing and enrolling each need a role in the study, also for its creator. Nobody can enrol yet.",
            "Someone can enrol participants.",
          ),
        ]),
    item(
      "Batteries",
      "design/batteries",
      "Build a battery",
      batteries === 0 ? "missing" : "advised",
      batteries === 0
        ? "A battery is what a participant does at a visit."
        : untranslated.length > 0 && `Instructions are not translated: ${untranslated.join(", ")}.`,
      `${batteries} published.`,
    ),
    item(
      "Schedule",
      "design/schedule",
      schedule ? "Mend the schedule" : "Draw the schedule",
      "missing",
      schedule
        ? gaps.schedule_faults.map(({ message }) => message).join(" ")
        : "It says which battery each participant does, and when.",
      `Version ${schedule} is published.`,
    ),
    item(
      "Message templates",
      "messages/templates",
      "Word the messages",
      "advised",
      unworded.length > 0 && `Another message would be sent in place of: ${unworded.join(", ")}.`,
      "Every reminder has its wording in each language.",
    ),
    item(
      "Consent form",
      "design/consent",
      "Write the form",
      "advised",
      consentForms === 0 &&
        "There is none, so participants start without being asked. Leave it if consent is taken elsewhere.",
      "Participants are shown it when they first sign in.",
    ),
    ...(drafts.length === 0
      ? []
      : [
          item(
            "Drafts",
            drafts[0]?.page ?? "",
            "Review",
            "advised",
            `${plural(drafts.length, "draft")} not published, which participants do not get: ${drafts.map(({ name }) => name).join(", ")}.`,
            "",
          ),
        ]),
  ];
}
