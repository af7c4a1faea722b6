import { expect, test } from "../e2e/harness";
import { ParticipantApp } from "../e2e/participant/app";
import { offer } from "../e2e/tasks/visit";

const SLOWDOWN = 4;
const FRAME_MS = 1000 / 60;
const TESTS = 8;

/** Weak items, so that every test runs to its greatest length. */
function bank(): Buffer {
  const rows = Array.from({ length: 100 }, (_, n) => {
    const thresholds = [0, 0.7, 1.4, 2.1].map((step) => (-3 + n / 25 + step).toFixed(2));
    return `q${n},GRM,${(0.8 + (n % 7) / 10).toFixed(1)},${thresholds},Question ${n},A|B|C|D|E`;
  });
  return Buffer.from(["item_id,model,a,b1,b2,b3,b4,text,options", ...rows].join("\n"));
}

/** Times each answer from its submission until the next question is in the page. A test's last has no next. */
async function answerAll(): Promise<number[]> {
  const times: number[] = [];
  for (let turn = 0; ; turn++) {
    await new Promise((resolve) => setTimeout(resolve, 250));
    const form = document.querySelector<HTMLFormElement>(".cat form");
    if (!form?.parentElement?.parentElement) return times;
    const container = form.parentElement.parentElement;
    form.querySelectorAll("input")[1 + (turn % 4)]?.click();
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const replaced = new Promise((resolve) => new MutationObserver(resolve).observe(container, { childList: true }));
    const began = performance.now();
    form.requestSubmit();
    await replaced;
    if (container.querySelector("form")) times.push(performance.now() - began);
  }
}

for (const stopping_rule of ["stop_default", "stop_promis_screen"]) {
  test(`a step on 100 items with ${stopping_rule} at ${SLOWDOWN}x CPU slowdown`, async ({ phone, newStudy, inbox }) => {
    test.setTimeout(120_000);
    const study = await newStudy({ batteries: [], schedule: null });
    await study.api.post(`/api/studies/${study.id}/item-banks?code=hundred`, bank());
    await offer(
      study,
      Array.from({ length: TESTS }, (_, n) => ({ type: "cat", bank: "hundred", key: `test_${n}`, stopping_rule })),
    );
    const app = new ParticipantApp(phone);
    await app.open(await inbox.linkFor((await study.enrol("S-001")).email));
    await app.begin("visit");
    await phone.locator(".cat").waitFor();
    const devtools = await phone.context().newCDPSession(phone);
    await devtools.send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });

    const times = await phone.evaluate(answerAll);
    const sorted = [...times].sort((a, b) => a - b);
    const at = (share: number) => Number(sorted[Math.floor((sorted.length - 1) * share)]?.toFixed(1));
    const first_ms = Number(times[0]?.toFixed(1));
    console.log(JSON.stringify({ stopping_rule, steps: times.length, first_ms, median_ms: at(0.5), p95_ms: at(0.95) }));
    expect(at(0.5)).toBeLessThan(FRAME_MS);
  });
}
