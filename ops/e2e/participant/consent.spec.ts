import { readFile } from "node:fs/promises";
import { inspect } from "./app";
import { expect, test } from "./fixtures";
import { Records } from "./records";

const FRENCH = {
  Title: "Étude de la mémoire",
  "Privacy notice":
    "Nous conservons vos réponses sous un code, pendant dix ans.\n\nSeule l’équipe de l’étude les voit.",
  "Consent text": "Vous ferez de courts exercices sur votre téléphone.\n\nVous pouvez quitter l’étude à tout moment.",
  "Question 1": "Pouvez-vous quitter l’étude ?",
  "Option 1": "Oui, à tout moment",
  "Option 2": "Non",
};

test("a form is published, signed in French, signed again when it changes, and withdrawn in Spanish", async ({
  app,
  page,
  phone,
  signIn,
  studyOf,
}) => {
  const study = await studyOf();
  const records = await Records.enrol(study, "S-001", { language: "fr" });
  await signIn("study-admin");
  await page.goto(study.url("design/consent"));
  const staffPress = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const write = async (label: string, text: string) =>
    page.getByRole("textbox", { name: label, exact: true }).fill(text);
  await staffPress("Write the form");
  await staffPress("Add a comprehension question");
  await page.getByText("French", { exact: true }).click();
  for (const [label, text] of Object.entries(FRENCH)) await write(label, text);
  await inspect(page, "staff-consent-editor");
  await staffPress("Publish");
  await expect(page.getByText("Version 1")).toBeVisible();

  await phone.goto(await records.link());
  await app.press("Pas maintenant");
  await app.expectHeading("Votre consentement est nécessaire");
  await app.press("Lire le formulaire de consentement");
  const sign = async (version: number) => {
    await app.expectHeading("Avis de confidentialité");
    await app.press("Continuer");
    await app.expectText(`Version ${version}`);
    if (version === 1) await inspect(phone, "app-consent-text");
    await app.press("Continuer");
    await phone.getByLabel("Non").check();
    await app.press("Continuer");
    await app.expectText("Ce n’est pas ce que dit le formulaire.");
    if (version === 1) await inspect(phone, "app-consent-questions");
    await phone.getByLabel("Oui").check();
    await app.press("Continuer");
    await phone.getByLabel("J’ai lu et compris").check();
    await phone.getByLabel("Votre nom complet").fill("Signataire Synthétique");
    if (version === 1) await inspect(phone, "app-consent-signature");
    await app.press("Signer");
  };
  await sign(1);
  const [copy] = await Promise.all([phone.waitForEvent("download"), app.press("Télécharger votre copie (PDF)")]);
  expect(await readFile(await copy.path(), "latin1")).toMatch(/^%PDF-/);
  await app.press("Continuer");
  await app.expectHeading("À faire maintenant");

  await staffPress("Write a new version");
  await page.getByText("French", { exact: true }).click();
  await write("Consent text", `${FRENCH["Consent text"]}\n\nL’étude dure maintenant deux ans.`);
  await staffPress("Publish");
  await expect(page.getByText("Version 2")).toBeVisible();
  await inspect(page, "staff-consent-forms");
  await phone.reload();
  await app.expectText("Le formulaire de consentement a changé");
  await sign(2);
  await app.press("Continuer");

  await app.press("Réglages");
  await phone.getByLabel("Langue").selectOption("es");
  await phone.getByLabel("Sin recordatorios desde").fill("21:00");
  await phone.getByLabel("Hasta").fill("08:00");
  await app.press("Guardar");
  await app.expectText("Guardado.");
  await inspect(phone, "app-settings");
  await app.press("Dejar el estudio");
  await phone.getByLabel("Quiero dejar el estudio.").check();
  await inspect(phone, "app-withdrawal");
  await app.press("Retirar mi consentimiento");
  await app.expectText("Ha dejado el estudio.");

  await page.goto(study.url(`participants/${records.id}/consent`));
  await expect(page.getByRole("row", { name: /Version \d, French Withdrawn/ })).toHaveCount(2);
  await inspect(page, "staff-participant-consent");
});

test("a study that is paused or has ended says so, and an ended one asks for no consent", async ({
  app,
  phone,
  studyOf,
}) => {
  const study = await studyOf();
  const records = await Records.enrol(study, "S-001");
  const post = (action: string, body: object = { reason: "As planned" }) =>
    study.api.post(`/api/studies/${study.id}/${action}`, body);
  await phone.goto(await records.link());
  await app.expectHeading("To do now");

  await post("pause");
  await phone.reload();
  await app.expectText("Your part in the study is paused.");

  const words = { en: "Words" };
  await post("consent-forms", { required: true, title: words, privacy_notice: words, text: words });
  await post("complete");
  await phone.reload();
  await app.expectText("This study has ended");
  await inspect(phone, "app-study-ended");
  await app.press("Settings");
  await app.expectText("You have not signed the consent form.");
  await expect(phone.getByRole("button", { name: "Read the consent form" })).toHaveCount(0);
});
