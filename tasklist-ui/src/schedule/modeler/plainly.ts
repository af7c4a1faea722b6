import { SETTING_NAMES } from "../settingNames";

/** The server words its findings for those who edit files. These are the same things as the screens name them. */
const PHRASES: [RegExp, string][] = [
  [/^battery is required\./, "Choose a battery."],
  [/^A business rule task needs a decision reference.*/, "Choose the decision that picks the path."],
  [/^Give this flow a when property.*/, "Choose who takes this path."],
  [/^Say what this gateway branches on.*/, "Say what this branches on: the arm, or a decision just before it."],
  [/^A branch needs at least two paths.*/, "A branch needs at least two paths."],
  [/^This diagram is not a study schedule: it has no visit.*/, "Add a visit. A schedule needs at least one."],
  [/^A wait is a message catch event.*/, "Choose the event to wait for."],
  [/ Merge a branch's paths with an exclusive gateway.*/, " Lead the paths straight to the next step instead."],
  [/ Join parallel paths with a parallel gateway.*/, " Remove one of the arrows that lead to it."],
  [/Connect it to a step or an end event/, "Select it, and add a step or an end"],
  [/\b(a|A) default flow/g, "$1 path for everyone else"],
  [/\b(a|A) flow\b/g, "$1n arrow"],
  [/\bflow(s?)\b/g, "arrow$1"],
  [/\b(?:exclusive )?gateway\b/g, "branch"],
  [/\bbusiness rule task\b/g, "decision"],
  [/\b(start|end) event\b/g, "$1"],
];

/** Quoted text is the designer's own. It stays as it is, unless it is the code of a step that has a name. */
export function plainly(message: string, nameFor: (code: string) => string | undefined = () => undefined): string {
  const quoted: string[] = [];
  const bare = message.replaceAll(/(?<=(\w+ )?)"([^"]*)"/g, (_, before: string | undefined, text: string) => {
    const isOther = /^(battery|decision|arm|code|id|anchor|gives|for|event_code) $/.test(before ?? "");
    return `"${quoted.push(`"${(!isOther && nameFor(text)) || text}"`) - 1}"`;
  });
  return PHRASES.reduce((text, [jargon, plain]) => text.replace(jargon, plain), bare)
    .replaceAll(/\b[a-z]+(?:_[a-z]+)+\b/g, (key) => (key in SETTING_NAMES ? `“${SETTING_NAMES[key]}”` : key))
    .replaceAll(/"(\d+)"/g, (_, index) => quoted[Number(index)] ?? "");
}
