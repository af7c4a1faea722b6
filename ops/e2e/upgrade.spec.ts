import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { expect, passwordOf, test } from "./harness";
import { Api, type Username } from "./harness/api";
import { Launch, ROOT } from "./harness/launcher";
import type { Demo } from "./harness/server";

const FIXTURES = join(ROOT, "ops/e2e/upgrade");
const DAY_MS = 86_400_000;

interface Report {
  created_at: string;
  tables: { name: string; rows: number; hash: string }[];
}

interface Listing<Item = { id: string }> {
  items: Item[];
  total: number;
}

let work: string;
let program: string;
const launches: Launch[] = [];

function launch(...args: string[]): Launch {
  const started = new Launch([...args, "--json"], { STUDYLOOM_BACKUP_PASSPHRASE: "synthetic data only" }, program);
  launches.push(started);
  return started;
}

async function report(...args: string[]): Promise<Report> {
  const run = launch(...args);
  expect(await run.status, run.out + run.err).toBe(0);
  return JSON.parse(run.out);
}

const tableOf = ({ tables }: Report, name: string) => tables.find((table) => table.name === name);

test.describe.configure({ timeout: 480_000 });

test.beforeAll(async () => {
  test.setTimeout(480_000);
  work = mkdtempSync(join(tmpdir(), "studyloom release "));
  const run = promisify(execFile);
  const archive = (await run(join(ROOT, "ops/release"), [work])).stdout.trim();
  await run("tar", ["-xzf", archive, "-C", work]);
  program = join(work, basename(archive, ".tar.gz"), "bin/studyloom");
});

test.afterAll(async () => {
  await Promise.all(launches.map((started) => started.signal("SIGINT")));
  rmSync(work, { recursive: true, force: true });
});

for (const fixture of readdirSync(FIXTURES)) {
  test(`the release archive restores ${fixture}, and its study is whole and goes on`, async ({ playwright }) => {
    const data = join(work, `from ${fixture}`);
    const old = await report("restore", join(FIXTURES, fixture), "--data", data);
    const then = Date.parse(old.created_at);
    // This machine's clock may be behind the one that the fixture was made by.
    writeFileSync(join(data, "clock-offset"), `PT${Math.max(0, Math.ceil((then - Date.now()) / 1000))}S`);

    const server = launch("demo", "--port", "0", "--data", data);
    const demo = await server.ready<Demo>();
    const visitor = () => playwright.request.newContext({ baseURL: demo.url });
    const signIn = async (name: Username) => Api.signIn(await visitor(), name, passwordOf(name, demo));
    const api = await signIn("study-admin");
    for (const app of ["/", "/run/"]) {
      expect(await (await (await visitor()).get(app)).text()).toContain("assets/");
    }

    const study = `/api/studies/${(await api.get<Listing>("/api/studies")).items[0]?.id}`;
    const participants = await api.get<Listing<{ id: string; code: string }>>(`${study}/participants`);
    const sessions = await api.get<Listing>(`${study}/sessions`);
    expect(participants.total).toBe(tableOf(old, "participant")?.rows);
    expect(sessions.total).toBe(tableOf(old, "session")?.rows);
    for (const { id } of sessions.items) {
      await api.get(`/api/sessions/${id}`);
    }
    const first = participants.items.find(({ code }) => code === "S-001")?.id;
    expect(await api.get(`/api/participants/${first}/contact`)).toMatchObject({ email: "s-001@example.org" });

    // S-001's baseline was open then. Its timers fire at the start if they are overdue, and otherwise on this move.
    await api.post("/api/demo/clock", { to: new Date(Math.max(Date.now() + DAY_MS, then + 10 * DAY_MS)) });
    const later = await signIn("study-admin");
    await expect
      .poll(() => later.get(`${study}/audit?action=window.missed&participant=S-001`).catch(String), { timeout: 60_000 })
      .toMatchObject({ total: 1, lag: 0 });
    expect(await later.get(`${study}/audit?action=participant.enrolled`)).toMatchObject({ total: participants.total });
    await later.post(`${study}/participants`, { code: "U-1", site: "TOR", arm: "control", email: "u-1@example.org" });
    await later.post("/api/demo/clock", { by: "PT0S" });
    expect((await later.get<Listing>("/api/demo/inbox?to=u-1@")).items).toHaveLength(1);
    expect(await (await signIn("admin")).get("/api/operations/failed-jobs")).toMatchObject({ total: 0 });
    expect(tableOf(old, "signature")?.rows).toBeGreaterThan(0);
    expect(await later.post(`${study}/integrity-checks`)).toMatchObject({
      intact: true,
      chain: { state: "verified" },
      checked: { session: sessions.total, signature: tableOf(old, "signature")?.rows },
    });

    const fresh = await report("backup", "--data", data, "--out", work);
    expect(tableOf(fresh, "participant")?.rows).toBe(participants.total + 1);
    await server.signal("SIGINT");
    expect(server.err).not.toMatch(/ ERROR /);
  });
}
