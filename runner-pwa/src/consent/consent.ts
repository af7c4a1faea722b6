import { type Profile, saveProfile } from "../access/profile";
import { takesPart } from "../agenda/participation";
import { refresh } from "../agenda/refresh";
import type { LocalisedText } from "../instruments/instrument";
import { inLanguage } from "../instruments/language";
import { call, isRefusal, request } from "../server/api";
import type { Consent, ConsentForm } from "../server/home";
import { language, t } from "../texts/texts";
import { button, download, field, form, h, paragraphs, tick } from "../ui/dom";
import { ask, type Choice, choices, show } from "../ui/screen";

type Signature = NonNullable<Consent["signed"]>;
type Page = "privacy" | "text" | "questions" | "sign" | "leave";

/** Whether the consent form comes before the home screen. */
export function needsConsent({ home, consentPutOff }: Profile): boolean {
  if (!home.consent || !takesPart(home)) return false;
  const { form, signed } = home.consent;
  return signed?.version !== form.version && (form.required || consentPutOff !== form.version);
}

/** Leads through the notice, the text, the questions and the signature. Says whether the participant went through. */
export async function askConsent(profile: Profile): Promise<boolean> {
  const { consent } = profile.home;
  if (!consent) return true;
  const page = await new Signing(consent, profile.token).from("privacy");
  if (page === "leave") return false;
  if (page === "outdated") {
    await refresh(profile);
    return true;
  }
  profile.home.consent = { form: consent.form, signed: page };
  await saveProfile(profile);
  // A shared device would keep the file in its downloads, for the next person to find.
  const copy = profile.supervised ? h("p", {}, t().copyFromStaff) : copyButton(page.id, profile.token);
  return ask(t().consentThanks, [h("p", {}, t().consentRecorded), copy], [[t().continue, "primary", true]]);
}

export function copyButton(signatureId: string, token: string): HTMLElement {
  const problem = h("p", { class: "problem", role: "alert" });
  const fetchCopy = async () => {
    try {
      download(await (await request(`/consents/${signatureId}/copy`, { token })).blob(), "consent.pdf");
      problem.textContent = "";
    } catch {
      problem.textContent = t().needsConnection;
    }
  };
  return h("div", { class: "actions" }, button(t().downloadCopy, "secondary", fetchCopy), problem);
}

/** Each method shows a page and gives the next. The answers survive going back to read again. */
class Signing {
  private readonly form: ConsentForm;
  private readonly answers: (number | undefined)[];

  constructor(
    private readonly consent: Consent,
    private readonly token: string,
  ) {
    this.form = consent.form;
    this.answers = this.form.questions.map(() => undefined);
  }

  async from(page: Page | Signature | "outdated"): Promise<Signature | "leave" | "outdated"> {
    return typeof page === "object" || page === "leave" || page === "outdated" ? page : this.from(await this[page]());
  }

  privacy(): Promise<Page> {
    const changed = this.consent.signed && h("p", { class: "notice waiting" }, t().consentChanged);
    return ask<Page>(
      t().privacyNotice,
      [changed, this.written(this.form.privacy_notice)],
      [
        [t().continue, "primary", "text"],
        [t().notNow, "secondary", "leave"],
      ],
    );
  }

  text(): Promise<Page> {
    return ask<Page>(
      this.read(this.form.title),
      [h("p", { class: "aside" }, t().version(this.form.version)), this.written(this.form.text)],
      [
        [t().continue, "primary", this.form.questions.length > 0 ? "questions" : "sign"],
        [t().goBack, "secondary", "privacy"],
      ],
    );
  }

  questions(): Promise<Page | "outdated"> {
    return new Promise((go) => {
      const marks = this.form.questions.map(() => h("p", { class: "problem" }));
      const sets = this.form.questions.map((question, number) => {
        const options = question.options.map((option, position) => {
          const checked = this.answers[number] === position;
          const input = h("input", { type: "radio", name: `question-${number}`, required: true, checked });
          input.addEventListener("change", () => {
            this.answers[number] = position;
          });
          return tick(this.read(option), input);
        });
        return h("fieldset", { class: "card" }, h("legend", {}, this.read(question.text)), ...options, marks[number]);
      });
      const check = async () => {
        try {
          const body = { form_id: this.form.id, answers: this.answers };
          const { wrong } = await call<{ wrong: number[] }>("/participants/self/consent-answers", {
            token: this.token,
            body,
          });
          for (const [number, mark] of marks.entries()) mark.textContent = wrong.includes(number) ? t().notRight : "";
          return wrong.length > 0 ? t().someNotRight : void go("sign");
        } catch (failure) {
          return isRefusal(failure, 401, 409) ? void go("outdated") : t().needsConnection;
        }
      };
      const back: Choice<Page>[] = [[t().readAgain, "secondary", "text"]];
      show(t().questionsTitle, h("p", {}, t().questionsText), form(t().continue, sets, check), choices(back, go));
    });
  }

  sign(): Promise<Page | Signature | "outdated"> {
    return new Promise((go) => {
      const agrees = h("input", { type: "checkbox", required: true });
      const name = h("input", { required: true, maxlength: 200, autocomplete: "off" });
      const submit = async () => {
        if (!name.value.trim()) return t().nameMissing;
        try {
          const body = { form_id: this.form.id, answers: this.answers, name: name.value, language: this.language() };
          return void go(await call<Signature>("/participants/self/consents", { token: this.token, body }));
        } catch (failure) {
          if (isRefusal(failure, 401, 409)) return void go("outdated");
          return isRefusal(failure, 422) ? t().nameMissing : t().needsConnection;
        }
      };
      const others: Choice<Page>[] = [
        [t().readAgain, "secondary", "text"],
        [t().doNotAgree, "quiet", "leave"],
      ];
      const fields = [tick(t().agreement, agrees), field(t().fullName, name, t().nameIsSignature)];
      show(t().signTitle, form(t().sign, fields, submit), choices(others, go));
    });
  }

  /** The language that the form is read in, which is the one that gets signed. */
  private language() {
    return this.form.languages.includes(language()) ? language() : (this.form.languages[0] ?? "en");
  }

  private read(text: LocalisedText): string {
    return inLanguage(text, this.language());
  }

  private written(text: LocalisedText): HTMLElement {
    return h("div", { lang: this.language() }, ...paragraphs(this.read(text)));
  }
}
