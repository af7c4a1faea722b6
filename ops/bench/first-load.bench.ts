import { gzipSync } from "node:zlib";
import { expect, test } from "../e2e/harness";
import { ParticipantApp } from "../e2e/participant/app";

const LIMIT_BYTES = 150_000;

test("the JavaScript that a participant's first visit needs", async ({ phone, newStudy, inbox }) => {
  const { email } = await (await newStudy()).enrol("S-001");
  const app = new ParticipantApp(phone);
  const scripts = () =>
    phone.evaluate(() =>
      performance
        .getEntriesByType("resource")
        .map(({ name }) => name)
        .filter((name) => name.endsWith(".js")),
    );
  const gzipped = async (urls: string[]) => {
    const bodies = await Promise.all([...new Set(urls)].map(async (url) => (await phone.request.get(url)).body()));
    return bodies.reduce((bytes, body) => bytes + gzipSync(body).length, 0);
  };

  await app.open(await inbox.linkFor(email));
  const forHome = await scripts();
  await app.begin("Baseline");
  await phone.locator(".task-action").waitFor();

  const result = {
    home_bytes: await gzipped(forHome),
    service_worker_bytes: await gzipped([new URL("sw.js", phone.url()).href]),
    dsst_bytes: await gzipped((await scripts()).filter((url) => !forHome.includes(url))),
  };
  console.log(JSON.stringify(result));
  expect(result.home_bytes).toBeGreaterThan(0);
  expect(result.home_bytes + result.service_worker_bytes).toBeLessThanOrEqual(LIMIT_BYTES);
});
