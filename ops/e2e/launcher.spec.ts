import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Email, expect, passwordOf, test } from "./harness";
import { Api } from "./harness/api";
import { Launch, processesIn } from "./harness/launcher";
import type { Demo } from "./harness/server";

let data: string;
let launches: Launch[];

function launch(...args: string[]): Launch {
  const started = new Launch(args);
  launches.push(started);
  return started;
}

const server = (command: string) =>
  launch(command, "--port", "0", "--data", data, "--json", ...(command === "demo" ? ["--participants", "7"] : []));

async function expectRefusal(refused: Launch, words: string) {
  expect(await refused.status).toBe(1);
  expect(refused.out + refused.err).toContain(words);
  expect(refused.out + refused.err).not.toMatch(/Exception|\tat /);
}

/** Gives the number of entries in the export, which the command has verified. */
async function exportTrail(): Promise<number> {
  const run = launch("audit", "export", "--data", data, "--out", join(data, "trail.jsonl"), "--json");
  expect(await run.status, run.out + run.err).toBe(0);
  return JSON.parse(run.out).entries;
}

test.describe.configure({ timeout: 480_000 });

test.beforeEach(() => {
  data = mkdtempSync(join(tmpdir(), "studyloom données, "));
  launches = [];
});

test.afterEach(async () => {
  await Promise.all(launches.map((started) => started.signal("SIGINT")));
  rmSync(data, { recursive: true, force: true });
});

test("a demo survives kill -9 while loading and while serving, and Ctrl-C stops everything", async ({ playwright }) => {
  const signIn = async (demo: Demo) =>
    Api.signIn(
      await playwright.request.newContext({ baseURL: demo.url }),
      "study-admin",
      passwordOf("study-admin", demo),
    );
  const cutShort = server("demo");
  await expect.poll(() => existsSync(join(data, "inbox/1.json")), { timeout: 240_000, intervals: [50] }).toBe(true);
  await cutShort.signal("SIGKILL");

  const first = server("demo");
  const before = await first.ready<Demo>();
  let api = await signIn(before);
  const study = `/api/studies/${(await api.get<{ items: { id: string }[] }>("/api/studies")).items[0]?.id}`;
  expect(await api.get(`${study}/participants`)).toMatchObject({ total: 7 });
  expect((await api.get<{ total: number }>(`${study}/sessions`)).total).toBeGreaterThanOrEqual(4);
  await api.post(`${study}/participants`, { code: "K-9", site: "TOR", arm: "control", email: "k-9@example.org" });
  const moved = await api.post<{ now: string }>("/api/demo/clock", { by: "PT1H" });
  await expectRefusal(server("demo"), "Another Studyloom is using this data folder");
  const whileRunning = await exportTrail();
  await first.signal("SIGKILL");
  expect(await exportTrail()).toBeGreaterThan(whileRunning);

  const second = server("demo");
  const after = await second.ready<Demo>();
  api = await signIn(after);
  expect(after.sign_ins).toEqual(before.sign_ins);
  expect(Date.parse((await api.get<{ now: string }>("/api/demo")).now)).toBeGreaterThan(Date.parse(moved.now));
  await api.post("/api/demo/clock", { by: "P2D" });
  const { items } = await api.get<{ items: Email[] }>("/api/demo/inbox?to=k-9@");
  expect(items.map(({ subject }) => subject)).toEqual([
    expect.stringContaining("a reminder"),
    expect.stringContaining("is ready"),
  ]);
  await expect
    .poll(() => api.get(`${study}/audit?q=K-9 enrolled`).catch(String), { timeout: 120_000 })
    .toMatchObject({ total: 1, lag: 0 });
  expect(existsSync(join(data, "opensearch/data/nodes"))).toBe(true);

  const rebuild = launch("reindex", "--data", data, "--json");
  expect(await rebuild.status).toBe(0);
  expect(JSON.parse(rebuild.out)).toEqual({ status: "finished" });
  expect(await api.get(`${study}/audit?q=K-9 enrolled`)).toMatchObject({ total: 1 });

  await second.signal("SIGINT");
  expect(processesIn(data)).toEqual([]);
  expect(second.err).toMatch(/Stopping\.\.\.\nStopped\.\n$/);
  await expectRefusal(server("serve"), "holds a demo");
});

test("serve has no demo in it, creates the first administrator once, and can be watched", async ({ playwright }) => {
  const token = "a-token-for-this-test-alone";
  writeFileSync(join(data, "studyloom.yml"), `studyloom.metrics.token: ${token}\n`);
  const serve = new Launch(["serve", "--port", "0", "--data", data, "--json"], { STUDYLOOM_DEMO: "true" });
  launches.push(serve);
  const ready = await serve.ready<{ url: string; setup_url: string }>();
  const http = await playwright.request.newContext({ baseURL: ready.url });
  for (const path of ["/api/demo", "/api/demo/inbox"]) {
    expect((await http.get(path)).status()).toBe(404);
  }
  const form = {
    token: ready.setup_url.split("#")[1],
    username: "first",
    name: "First",
    password: "a long passphrase",
  };
  const api = new Api(http);
  await api.post("/api/setup", form);
  expect(await api.get("/api/studies")).toMatchObject({ items: [] });
  await expect(api.post("/api/setup", { ...form, username: "second" })).rejects.toThrow("403");

  expect((await http.get("/actuator/health/readiness")).status()).toBe(200);
  expect((await http.get("/actuator/prometheus")).status()).toBe(401);
  const scrape = async () =>
    (await http.get("/actuator/prometheus", { headers: { Authorization: `Bearer ${token}` } })).text();
  await expect
    .poll(scrape, { timeout: 120_000 })
    .toMatch(/^studyloom_index_lag_entries 0\.0$.*^studyloom_search_up 1\.0$/ms);

  await serve.signal("SIGINT");
  const log = serve.err.trim().split("\n");
  expect(JSON.parse(log.at(-1) ?? "")).toMatchObject({ level: "INFO", message: "Stopped." });
  expect(log.filter((line) => !line.startsWith('{"time":'))).toEqual([]);
  await expectRefusal(server("demo"), "holds real data");
});

test("Ctrl-C in the middle of a start leaves nothing running", async () => {
  const demo = server("demo");
  await expect.poll(() => demo.err, { timeout: 120_000 }).toContain("Starting the engine");
  await demo.signal("SIGINT");

  expect(processesIn(data)).toEqual([]);
  expect(demo.err).not.toMatch(/Exception|\tat /);
});

test("a taken port is refused before anything is written", async () => {
  const occupant = createServer().listen(0, "127.0.0.1");
  await once(occupant, "listening");
  const { port } = occupant.address() as AddressInfo;

  await expectRefusal(
    launch("demo", "--port", `${port}`, "--data", join(data, "new")),
    `Port ${port} is already in use`,
  );
  expect(existsSync(join(data, "new"))).toBe(false);
  occupant.close();
});

test("a folder that cannot be made and settings that cannot be used are named", async () => {
  const file = join(data, "studyloom.yml");
  writeFileSync(file, "studyloom:\n  base-url: [\n");
  await expectRefusal(launch("serve", "--port", "0", "--data", join(file, "below")), "cannot be written");
  await expectRefusal(server("serve"), "is not valid YAML");

  writeFileSync(file, "studyloom.base-url: studies.example.org\n");
  const refused = server("serve");
  await expectRefusal(refused, "Give an address");
  expect(JSON.parse(refused.out).errors[0].path).toBe("studyloom.base-url");

  writeFileSync(file, "spring.datasource.url: jdbc:mysql:studies\n");
  await expectRefusal(server("serve"), "jdbc:postgresql://");

  writeFileSync(join(data, "restore-unfinished"), "");
  await expectRefusal(server("serve"), "A restore into this folder was cut short");
});

test("wrong usage is status 2, also as JSON", async () => {
  for (const args of [[], ["dem"], ["serve", "--port", "70000"], ["schedule"], ["restore"]]) {
    expect(await launch(...args).status, args.join(" ")).toBe(2);
  }
  const json = launch("demo", "--port", "x", "--json");
  expect(await json.status).toBe(2);
  expect(JSON.parse(json.out).errors[0].message).toContain("--port");
});

test("both apps are served, with lasting caches only for files that never change", async ({ request }) => {
  for (const path of ["/", "/studies/any/screen", "/run/", "/run"]) {
    const page = await request.get(path);
    expect(page.headers(), path).toMatchObject({ "cache-control": "no-cache" });
    const script = /src="([^"]*assets\/[^"]+)"/.exec(await page.text())?.[1] ?? "";
    expect(script.startsWith("/run/")).toBe(path.startsWith("/run"));
    expect((await request.get(script)).headers()["cache-control"]).toContain("immutable");
  }
  for (const path of ["/assets/gone.js", "/run/gone.js", "/api/nothing", "/actuator/env", "/actuator/prometheus"]) {
    expect((await request.get(path)).status(), path).toBe(404);
  }
  expect(await (await request.get("/actuator/health")).json()).toMatchObject({ status: "UP" });
});
