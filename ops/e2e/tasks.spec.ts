import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./harness";
import type { Study } from "./harness/study";
import { CUSTOM_FILES, CUSTOM_TASK, custom } from "./tasks/custom-script";
import { answerSymbol } from "./tasks/dsst";
import { misfits, SCREENS } from "./tasks/fit";
import { Player } from "./tasks/player";
import { keyOf, perform, type Script } from "./tasks/script";
import { corsi, digitSpan, trailMaking } from "./tasks/sequence-scripts";
import { cpt, nBack, publishedCpt } from "./tasks/stream-scripts";
import { choiceRt, dsst, flanker, simpleRt, stroop } from "./tasks/timed-scripts";
import { begin, offer, scoredSession } from "./tasks/visit";

const ALL = [dsst, simpleRt, choiceRt, cpt, flanker, stroop, nBack, digitSpan, corsi, trailMaking, custom];
const SMALLEST = SCREENS.slice(0, 2);

/** With a folder here, every view is also checked and photographed at tablet size. */
const PICTURES = process.env.STUDYLOOM_E2E_PICTURES;

async function pause(page: Page): Promise<void> {
  await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 10_000);
}

async function offerScripts(study: Study, scripts: Script[], practice: boolean): Promise<void> {
  for (const [name, content] of Object.entries(CUSTOM_FILES)) {
    await study.api.post(`/api/studies/${study.id}/stimuli?name=${name}`, content);
  }
  const task = practice ? CUSTOM_TASK : { ...CUSTOM_TASK, practice: [] };
  await study.api.post(`/api/studies/${study.id}/custom-tasks`, Buffer.from(JSON.stringify(task)));
  const steps = scripts.map(({ step }) =>
    practice || step.task ? step : { ...step, parameters: { ...step.parameters, practice_trials: 0 } },
  );
  await offer(study, steps);
}

/** The server's scores are those that the scripts were written to earn, and the device agreed with them. */
async function expectScores(study: Study, participantId: string, scripts: Script[]): Promise<void> {
  const session = await scoredSession(study, participantId);
  const scores = session.instruments.map(({ key, scores }) => [
    key,
    Object.fromEntries(scores.map(({ name, value }) => [name, value])),
  ]);
  expect(Object.fromEntries(scores)).toEqual(
    Object.fromEntries(scripts.map((script) => [keyOf(script), script.scores])),
  );
  // The demo's clock runs ahead of the device's.
  expect(session.flags.filter((flag) => flag !== "clock_wrong")).toEqual([]);
}

const RUNS = [
  { hands: "touch", language: "en", practice: true },
  { hands: "keyboard", language: "fr", practice: false },
  { hands: "mouse", language: "es", practice: false },
] as const;

for (const { hands, language, practice } of RUNS) {
  test.describe(`by ${hands}, in ${language}`, () => {
    test.use({ hasTouch: hands === "touch", isMobile: hands === "touch", viewport: SMALLEST[0] });

    test("every task fits the smallest screen and gives the expected scores", async ({ page, newStudy, inbox }) => {
      test.slow();
      const study = await newStudy({ batteries: [], schedule: null });
      await offerScripts(study, ALL, practice);
      const participant = await study.enrol("S-001", { language });
      await page.clock.install();
      await begin(page, await inbox.linkFor(participant.email));
      await pause(page);

      const player = new Player(page, hands, "paused");
      for (const script of ALL) {
        player.onView = async (view) => {
          for (const screen of PICTURES ? SCREENS : SMALLEST) {
            const name = `${language}-${keyOf(script)}-${view}-${screen.width}`;
            await page.setViewportSize(screen);
            expect.soft(await misfits(page), name).toEqual([]);
            if (PICTURES) await page.screenshot({ path: `${PICTURES}/${name}.png` });
          }
          if (practice && view.endsWith("-still")) {
            await page.clock.resume();
            await expectAccessible(page);
            await pause(page);
          }
        };
        await test.step(keyOf(script), () => perform(player, script, practice));
      }
      await page.clock.resume();
      await expectScores(study, participant.id, ALL);
    });
  });
}

test("82 hits and 46 false alarms in 100 each give the published d′", async ({ page, newStudy, inbox }) => {
  const study = await newStudy({ batteries: [], schedule: null });
  await offerScripts(study, [publishedCpt], false);
  const participant = await study.enrol("S-001");
  await page.clock.install();
  await begin(page, await inbox.linkFor(participant.email));
  await pause(page);
  await perform(new Player(page, "keyboard", "paused"), publishedCpt, false);
  await page.clock.resume();
  await expectScores(study, participant.id, [publishedCpt]);
});

test("a task survives the question whether to stop, and notes a lost focus, a frozen page and hammered keys", async ({
  page,
  newStudy,
  inbox,
}) => {
  const study = await newStudy({ batteries: [], schedule: null });
  await offer(study, [{ type: "dsst", parameters: { duration_s: 2, practice_trials: 0 } }]);
  const participant = await study.enrol("S-001");
  await page.clock.install();
  await begin(page, await inbox.linkFor(participant.email));
  await pause(page);
  const player = new Player(page, "keyboard", "paused");
  await player.goOn();
  await player.trial(0);

  await page.getByRole("button", { name: "Stop" }).click();
  await page.keyboard.press("1");
  await page.getByRole("button", { name: "Keep going" }).click();
  await page.evaluate(() => ["blur", "focus"].map((type) => dispatchEvent(new Event(type))));
  for (const index of [0, 1, 2]) await answerSymbol(player, index, true, 100);
  await page.clock.fastForward(600);
  // A key that is held down answers once.
  await player.trial(3);
  await page.keyboard.down("1");
  await player.trial(4);
  await page.keyboard.down("1");
  await page.clock.resume();

  const { flags, instruments } = await scoredSession(study, participant.id);
  expect(flags).toEqual(expect.arrayContaining(["hidden_tab", "dropped_frames", "implausible_speed"]));
  expect(flags).not.toContain("replay_mismatch");
  expect(instruments[0]?.scores).toContainEqual(expect.objectContaining({ name: "attempted", value: 4 }));
});
