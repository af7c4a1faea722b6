import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "../harness";
import { ROOT } from "../harness/launcher";
import { inspect, ParticipantApp } from "../participant/app";
import { answersIn, choose, DEMO_SURVEY, NOTHING_PUBLISHED, release, responsesOf, schedule } from "./study";

const SCRIPT = `<img src="x" onerror="throw 'ran'"><script>throw 'ran'</script>`;

test("a survey is done offline, with a change of mind and a reload, and every edit arrives", async ({
  phone,
  newStudy,
  inbox,
}) => {
  const study = await newStudy(NOTHING_PUBLISHED);
  await release(study, "week", DEMO_SURVEY);
  await schedule(study, "week");
  const { id, email } = await study.enrol("S-001");
  const app = new ParticipantApp(phone);
  await app.open(await inbox.linkFor(email));
  await phone.context().setOffline(true);
  await app.begin("Baseline");

  await choose(phone, "I got up ready", "No day");
  await app.press("Next");
  await expect(phone.getByText("Please answer this question.")).toHaveCount(2);
  await inspect(phone, "survey-required");
  await choose(phone, "I nodded off", "Six or seven days");
  await choose(phone, "I lost the thread", "No day");
  await app.press("Next");
  await choose(phone, "coffee", "Yes");
  await phone.getByLabel("How many cups").fill("25");
  await app.press("Finish");
  await app.expectText("The answer must be from 0 to 20.");
  await phone.getByLabel("How many cups").fill("2");
  await choose(phone, "Which of these", "None");
  await choose(phone, "Which of these", "Other");
  await phone.getByLabel("Please describe").fill("Dancing");
  await inspect(phone, "survey-habits");
  await app.press("Back");
  await choose(phone, "I lost the thread", "One or two days");
  await expect(phone.locator(".session")).toHaveAttribute("data-saving", "saved");

  await phone.reload();
  await app.resume("Baseline");
  await app.press("Next");
  await expect(phone.getByLabel("Please describe")).toHaveValue("Dancing");
  await choose(phone, "coffee", "No");
  await expect(phone.getByLabel("How many cups")).toBeHidden();
  await app.press("Finish");
  await app.finish();
  await phone.context().setOffline(false);
  await app.expectAllSent();

  const [recorded] = await responsesOf(study, id);
  expect(answersIn(recorded)).toEqual({
    "days.rested": 0,
    "days.drowsy": 3,
    "days.thread": 1,
    coffee: false,
    exercise: ["other"],
    "exercise-Comment": "Dancing",
  });
  const cups = recorded?.items.find(({ name }) => name === "cups")?.history;
  expect(cups?.map(({ cause, new_text }) => `${cause} ${new_text}`)).toEqual([
    "entered 25",
    "entered 2",
    "hidden null",
  ]);
  expect(recorded?.scales[0]).toMatchObject({ value: 7, band: "High" });
  expect(recorded?.qc[1]).toMatchObject({ views: 2, device_class: "mobile" });
  const sessions = await study.api.get<{ items: object[] }>(`/api/participants/${id}/sessions`);
  expect(sessions.items).toMatchObject([{ counts: true, flags: ["resumed"] }]);
});

test("script never runs, and survey-core plays offline what cannot be transpiled", async ({
  phone,
  newStudy,
  inbox,
}) => {
  const study = await newStudy(NOTHING_PUBLISHED);
  const hostile = [
    { type: "html", name: "intro", html: `<b>Welcome</b>${SCRIPT}` },
    { type: "text", inputType: "number", name: "pills", title: `Pills ${SCRIPT}`, isRequired: true },
  ];
  await release(study, "plain", { title: SCRIPT, elements: hostile });
  const weekly = { type: "expression", name: "weekly", expression: "{pills} * 7" };
  const drugs = {
    type: "paneldynamic",
    name: "drugs",
    panelCount: 1,
    templateElements: [{ type: "text", name: "drug", title: "Medicine" }],
  };
  const ward = { type: "text", name: "ward", title: "Ward", minLength: 2 };
  await release(study, "rich", { elements: [...hostile, weekly, drugs, ward] }, "surveyjs");
  await schedule(study, "plain", "rich");
  const { id, email } = await study.enrol("S-001");
  const app = new ParticipantApp(phone);
  const fetched: string[] = [];
  phone.on("request", (request) => fetched.push(request.url()));
  await app.open(await inbox.linkFor(email));
  await phone.context().setOffline(true);
  await app.begin("Baseline");

  await app.expectHeading(SCRIPT);
  await phone.getByLabel(`Pills ${SCRIPT}`).fill("0");
  expect(fetched.join()).not.toContain("surveyjs-runtime");
  await app.press("Finish");
  await phone.getByLabel("Medicine").fill("Aspirin");
  await phone.getByRole("spinbutton").fill("2");
  await inspect(phone, "survey-core");
  // survey-core does not know this limit, and the server does.
  await phone.getByLabel("Ward").fill("B");
  await app.press("Complete");
  await expect(phone.getByRole("alert").filter({ hasText: /2 characters/ })).toBeVisible();
  await phone.getByLabel("Ward").fill("B2");
  await app.press("Complete");
  await app.finish();
  await phone.context().setOffline(false);
  await app.expectAllSent();

  expect((await responsesOf(study, id)).map(answersIn)).toEqual([
    { pills: 2, weekly: 14, drugs: [{ drug: "Aspirin" }], ward: "B2" },
    { pills: 0 },
  ]);
});

test("each public questionnaire is completed, or refused for a cause that is named", async ({
  phone,
  newStudy,
  inbox,
}) => {
  const folder = join(ROOT, "../shared/data/surveyjs");
  test.skip(!existsSync(folder) && !process.env.STUDYLOOM_REQUIRE_SHARED, "No reference data");
  const study = await newStudy(NOTHING_PUBLISHED);
  const released: string[] = [];
  for (const file of readdirSync(folder)) {
    const code = file.replace(".json", "").replaceAll("-", "_");
    await release(study, code, JSON.parse(readFileSync(join(folder, file), "utf8"))).then(
      () => released.push(code),
      (refusal) => expect(String(refusal)).toMatch(/E_UNSUPPORTED_TYPE|E_UNSUPPORTED_LOGIC|E_DUPLICATE_NAME/),
    );
  }
  expect(released).toEqual(["juniper_phq9_gad7", "ncm_berkman_syme_fr"]);
  await schedule(study, ...released);
  const { id, email } = await study.enrol("S-001");
  const app = new ParticipantApp(phone);
  await app.open(await inbox.linkFor(email));
  await app.begin("Baseline");

  const unanswered = phone.locator(".survey-question:visible:not(:has(:checked))");
  for (const button of ["Next", "Finish", "Finish"]) {
    await unanswered.first().waitFor();
    while ((await unanswered.count()) > 0) await unanswered.first().getByRole("radio").nth(1).click();
    await app.press(button);
  }
  await app.finish();
  await app.expectAllSent();

  const responses = await responsesOf(study, id);
  expect(responses.map(({ items }) => items.filter(({ value }) => value !== null).length)).toEqual([7, 17]);
});
