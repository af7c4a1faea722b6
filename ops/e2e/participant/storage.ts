import type { Page } from "@playwright/test";

/** Everything in the app's database as text, with binary values decoded as they are. */
export function dumpDatabase(page: Page): Promise<string> {
  return page.evaluate(async () => {
    const done = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const db = await done(indexedDB.open("studyloom"));
    const tables: Record<string, unknown> = {};
    for (const name of db.objectStoreNames) tables[name] = await done(db.transaction(name).objectStore(name).getAll());
    db.close();
    return JSON.stringify(tables, (_, value) => {
      if (value instanceof CryptoKey) return `${value.algorithm.name} key, extractable: ${value.extractable}`;
      return value instanceof ArrayBuffer ? new TextDecoder().decode(value) : value;
    });
  });
}

/** Adds a large event to the running session's queue, sealed as the app seals its own. No shipped task makes one. */
export function queueLargeEvent(page: Page, index: number, megabytes: number): Promise<void> {
  return page.evaluate(
    async (size) => {
      const done = <T>(request: IDBRequest<T>) =>
        new Promise<T>((resolve) => request.addEventListener("success", () => resolve(request.result)));
      const db = await done(indexedDB.open("studyloom"));
      const key: CryptoKey = await done(db.transaction("facts").objectStore("facts").get("key"));
      const [session_id] = await done(db.transaction("runs").objectStore("runs").getAllKeys());
      const place = { part: 0, index: size.index };
      const event = {
        ...place,
        type: "recording",
        at: new Date().toISOString(),
        data: "a".repeat(size.megabytes * 2 ** 20),
      };
      const nonce = crypto.getRandomValues(new Uint8Array(12));
      const content = await crypto.subtle.encrypt(
        { name: "AES-GCM", iv: nonce },
        key,
        new TextEncoder().encode(JSON.stringify(event)),
      );
      const row = { session_id, ...place, bytes: content.byteLength, sealed: { nonce, content } };
      await done(db.transaction("events", "readwrite").objectStore("events").put(row));
      db.close();
    },
    { index, megabytes },
  );
}

/** Lets a test close the page's database connections, or make every write fail as on a full disk. */
export async function sabotageStorage(page: Page) {
  await page.addInitScript(() => {
    const { open } = IDBFactory.prototype;
    IDBFactory.prototype.open = function (...args) {
      const request = open.apply(this, args);
      request.addEventListener("success", () => addEventListener("close-database", () => request.result.close()));
      return request;
    };
    addEventListener("fill-disk", () => {
      IDBObjectStore.prototype.put = () => {
        throw new DOMException("The disk is full", "QuotaExceededError");
      };
    });
  });
  const fire = (type: string) => page.evaluate((name) => void dispatchEvent(new Event(name)), type);
  return { closeConnections: () => fire("close-database"), fillDisk: () => fire("fill-disk") };
}
