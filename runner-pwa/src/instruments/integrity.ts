import type { Asset, BatteryBundle } from "./instrument";

/** A survey's id differs from server to server, and a design's hash must not. */
const NOT_HASHED = "/steps/parameters/manifest/form_version_id";

/** Whether the battery is the one that was published under the bundle's hash. */
export async function isIntact(bundle: BatteryBundle): Promise<boolean> {
  return (await sha256(new TextEncoder().encode(canonical(bundle.battery)))) === bundle.sha256;
}

export async function isIntactAsset(asset: Asset, content: Blob): Promise<boolean> {
  return (await sha256(await content.arrayBuffer())) === asset.sha256;
}

/** RFC 8785 is JSON.stringify with each object's keys in order of their UTF-16 code units. */
function canonical(value: unknown, path = ""): string {
  if (Array.isArray(value)) return `[${value.map((item) => canonical(item, path)).join(",")}]`;
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  const members = Object.entries(value)
    .filter(([key]) => `${path}/${key}` !== NOT_HASHED)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, member]) => `${JSON.stringify(key)}:${canonical(member, `${path}/${key}`)}`);
  return `{${members.join(",")}}`;
}

async function sha256(bytes: BufferSource): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
