import type { Asset, BatteryBundle } from "../instruments/instrument";
import { isIntact, isIntactAsset } from "../instruments/integrity";
import { call, request } from "../server/api";
import { db, stored } from "./database";

/** The battery, if it and all its assets are on the device and it still matches its hash. */
export async function cachedBundle(id: string): Promise<BatteryBundle | undefined> {
  const bundle = await stored(() => db.bundles.get(id));
  if (!bundle || !(await isIntact(bundle))) return undefined;
  return (await missingAssets(bundle)).length === 0 ? bundle : undefined;
}

/** Downloads what is missing or damaged. Nothing that fails its hash is kept. */
export async function cacheBundle(id: string, token: string): Promise<void> {
  if (await cachedBundle(id)) return;
  const bundle = await call<BatteryBundle>(`/batteries/${id}/bundle`, { token, expectedBytes: 1_000_000 });
  if (bundle.id !== id || !(await isIntact(bundle))) throw new Error(`Battery ${id} does not match its hash`);
  for (const asset of await missingAssets(bundle)) {
    const reply = await request(`/batteries/${id}/assets/${asset.sha256}`, { token, expectedBytes: asset.bytes });
    const content = await reply.arrayBuffer();
    if (!(await isIntactAsset(asset, new Blob([content])))) throw new Error(`Asset ${asset.sha256} is damaged`);
    await stored(() => db.assets.put({ type: asset.media_type, content }, asset.sha256));
  }
  await stored(() => db.bundles.put(bundle));
}

/** The battery's assets, checked again just before use. A damaged one is dropped, so the next sync replaces it. */
export async function loadAssets(bundle: BatteryBundle): Promise<Map<string, Blob> | undefined> {
  const blobs = new Map<string, Blob>();
  for (const asset of bundle.battery.assets) {
    const row = await stored(() => db.assets.get(asset.sha256));
    const blob = row && new Blob([row.content], { type: row.type });
    if (!blob || !(await isIntactAsset(asset, blob))) {
      await stored(() => db.assets.delete(asset.sha256));
      return undefined;
    }
    blobs.set(asset.sha256, blob);
  }
  return blobs;
}

export async function dropBundlesExcept(ids: string[]): Promise<void> {
  await stored(() => db.bundles.where("id").noneOf(ids).delete());
  const kept = await stored(() => db.bundles.toArray());
  const used = kept.flatMap((bundle) => bundle.battery.assets.map((asset) => asset.sha256));
  await stored(() => db.assets.where(":id").noneOf(used).delete());
}

async function missingAssets(bundle: BatteryBundle): Promise<Asset[]> {
  const present = new Set(await stored(() => db.assets.toCollection().primaryKeys()));
  return bundle.battery.assets.filter((asset) => !present.has(asset.sha256));
}
