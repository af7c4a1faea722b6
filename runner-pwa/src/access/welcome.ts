import { LANGUAGES, languagePicker, speak, t } from "../texts/texts";
import { field, form, h, tick } from "../ui/dom";
import { show } from "../ui/screen";
import { backlog } from "../upload/backlog";
import { courier } from "../upload/courier";
import type { Profile } from "./profile";
import { type Credentials, explainFailure, signIn, tokenIn } from "./sign-in";

/** The screen of a device on which nobody is signed in. It says nothing of who was. */
export async function welcomeScreen(notice?: string): Promise<Profile> {
  const unsent = h("p", { class: "aside", role: "status" });
  const countUnsent = async () => {
    unsent.textContent = (await backlog()).waiting > 0 ? t().deviceHasUnsent : "";
  };
  courier.addEventListener("round", countUnsent);
  let profile: Profile | undefined;
  while (!profile) {
    await countUnsent();
    profile = await new Promise<Profile | undefined>((resolve) => showWelcome(notice, unsent, resolve));
    notice = undefined;
  }
  courier.removeEventListener("round", countUnsent);
  return profile;
}

/** Resolves with nothing when the screen has to be drawn again. */
function showWelcome(notice: string | undefined, unsent: HTMLElement, resolve: (profile?: Profile) => void): void {
  const plain = { required: true, autocapitalize: "none", autocomplete: "off", spellcheck: "false" };
  const [study, code, link] = [h("input", plain), h("input", plain), h("input", { ...plain, inputmode: "url" })];
  const password = h("input", { ...plain, type: "password" });
  const shared = h("input", { type: "checkbox" });
  const attempt = async (credentials: Credentials) => {
    try {
      return void resolve(await signIn(credentials, shared.checked));
    } catch (failure) {
      // The question about this device may have replaced the form.
      if (!study.isConnected) showWelcome(explainFailure(failure), unsent, resolve);
      return explainFailure(failure);
    }
  };
  const byPassword = form(
    t().signIn,
    [
      field(t().studyCode, study),
      field(t().yourCode, code),
      field(t().password, password),
      tick(t().sharedDevice, shared),
    ],
    () => attempt({ study: study.value, code: code.value, password: password.value }),
  );
  const byLink = form(t().openLink, [field(t().yourLink, link)], async () => {
    const token = tokenIn(link.value);
    return token ? attempt({ token }) : t().signInFailures.unknown_link;
  });
  show(
    t().welcome,
    notice && h("p", { class: "notice waiting", role: "alert" }, notice),
    h("p", {}, t().welcomeText),
    h("details", { class: "card" }, h("summary", {}, t().withPassword), byPassword),
    h("details", { class: "card" }, h("summary", {}, t().pasteLink), byLink),
    languagePicker(LANGUAGES, (language) => {
      speak(language);
      resolve();
    }),
    unsent,
  );
}
