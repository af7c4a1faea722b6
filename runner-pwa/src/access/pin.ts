import { t } from "../texts/texts";
import { button, field, form, h } from "../ui/dom";
import { confirm, show } from "../ui/screen";
import { forgetProfile, type Profile, setPin, unlockProfile } from "./profile";

const pinInput = () =>
  h("input", { type: "password", inputmode: "numeric", autocomplete: "off", required: true, maxlength: 8 });

export function choosePin(profile: Profile): Promise<void> {
  return new Promise((resolve) => {
    const [first, second] = [pinInput(), pinInput()];
    const submit = async () => {
      if (!/^\d{4,8}$/.test(first.value)) return t().pinDigits;
      if (first.value !== second.value) return t().pinsDiffer;
      return void resolve(await setPin(profile, first.value));
    };
    const fields = [field(t().newPin, first, t().pinDigits), field(t().repeatPin, second)];
    show(t().choosePin, h("p", {}, t().choosePinText), form(t().save, fields, submit));
  });
}

/** Gives nothing once the PIN is forgotten or the tries are used up. The participant then signs in again. */
export function askPin(): Promise<Profile | undefined> {
  return new Promise((resolve) => {
    const input = pinInput();
    const submit = async () => {
      const result = await unlockProfile(input.value);
      input.value = "";
      if (typeof result === "number" && result > 0) return t().wrongPin(result);
      return void resolve(typeof result === "number" ? undefined : result);
    };
    const forgot = async () => {
      if (!(await confirm(t().forgotPin, t().forgotPinText, t().goBack, t().signOut))) return;
      await forgetProfile();
      resolve(undefined);
    };
    show(
      t().enterPin,
      form(t().unlock, [field(t().pin, input)], submit),
      h("div", { class: "actions" }, button(t().forgotPin, "quiet", forgot)),
    );
  });
}
