import { request } from "../server/api";
import { t } from "../texts/texts";
import { field, form, h, tick } from "../ui/dom";
import { choices, show } from "../ui/screen";
import { sendQueued } from "../upload/courier";

/** Says whether the participant withdrew. */
export function withdraw(token: string): Promise<boolean> {
  return new Promise((resolve) => {
    const reason = h("textarea", { rows: 3, maxlength: 1000 });
    const sure = h("input", { type: "checkbox", required: true });
    const submit = async () => {
      try {
        // What they finished while taking part goes first, so that it counts.
        await sendQueued();
        await request("/participants/self/withdrawal", { token, body: { reason: reason.value.trim() || null } });
        return void resolve(true);
      } catch {
        return t().withdrawFailed;
      }
    };
    const fields = [field(t().withdrawReason, reason, t().withdrawReasonHint), tick(t().withdrawSure, sure)];
    show(
      t().withdraw,
      h("p", {}, t().withdrawText),
      form(t().withdrawConfirm, fields, submit),
      choices([[t().goBack, "secondary", false]], resolve),
    );
  });
}
