import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import type { BatteryBundle } from "./instrument";
import { isIntact, isIntactAsset } from "./integrity";

const sha256 = (text: string) => createHash("sha256").update(text).digest("hex");

test("a battery is intact whatever the order of its keys, and not once a value changes", async () => {
  const published = sha256('{"code":"core","name":{"en":"A","fr":"É"},"steps":[{"key":"b","seconds":5}]}');
  const bundle = (seconds: number) =>
    ({
      sha256: published,
      battery: { steps: [{ seconds, key: "b" }], name: { fr: "É", en: "A" }, code: "core" },
    }) as BatteryBundle;
  expect(await isIntact(bundle(5))).toBe(true);
  expect(await isIntact(bundle(6))).toBe(false);
});

test("a survey's id on the server is no part of the hash", async () => {
  const steps = [{ parameters: { manifest: { form_version: 2, form_version_id: "7f3a" } } }];
  const published = sha256('{"steps":[{"parameters":{"manifest":{"form_version":2}}}]}');
  expect(await isIntact({ sha256: published, battery: { steps } } as unknown as BatteryBundle)).toBe(true);
});

test("an asset that was cut short is not intact", async () => {
  const asset = { sha256: sha256("whole"), media_type: "image/png", bytes: 5 };
  expect(await isIntactAsset(asset, new Blob(["whole"]))).toBe(true);
  expect(await isIntactAsset(asset, new Blob(["who"]))).toBe(false);
});
