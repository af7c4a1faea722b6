import { expect, test } from "vitest";
import { Problem } from "../api/problem";
import { type DraftHead, DraftSession, type DraftStore, type StoredDraft } from "./DraftSession";

function server() {
  const head: DraftHead = {
    kind: "schedule",
    code: "schedule",
    name: "Draft",
    based_on: 0,
    revision: "r",
    saved_by: "Designer",
    saved_at: "2027-01-04T09:00:00Z",
  };
  const held = { draft: { head, content: "start" } as StoredDraft, reachable: true };
  const store: DraftStore = {
    read: async () => held.draft,
    async write({ content, revision }) {
      if (!held.reachable) throw new Problem(0, "Unreachable");
      if (revision !== held.draft.head.revision) throw new Problem(409, "Changed");
      held.draft = { head: { ...head, revision: `${revision}+` }, content };
      return held.draft.head;
    },
  };
  return { held, open: () => new DraftSession(store, held.draft) };
}

test("an edit made during a save is saved too", async () => {
  const { held, open } = server();
  const session = open();
  session.edit("one", "");
  const saving = session.save();
  await Promise.resolve();
  session.edit("two", "");
  expect(await saving).toBe(held.draft.head.revision);
  expect(held.draft.content).toBe("two");
});

test("a failed save keeps the edit for the next try", async () => {
  const { held, open } = server();
  const session = open();
  held.reachable = false;
  session.edit("mine", "");
  await session.saveQuietly();
  expect(session.state).toMatchObject({ status: "failed", content: "mine" });
  held.reachable = true;
  await session.save();
  expect(held.draft.content).toBe("mine");
});

test("the second of two editors saves nothing until they choose", async () => {
  const { held, open } = server();
  const [first, second] = [open(), open()];
  first.edit("first", "");
  await first.save();
  second.edit("second", "");
  await second.saveQuietly();
  second.edit("second, and more", "");
  await expect(second.save()).rejects.toThrow("Changed");
  expect(held.draft.content).toBe("first");

  await second.keepMine();
  expect(held.draft.content).toBe("second, and more");
  first.edit("first again", "");
  await first.saveQuietly();
  await first.takeTheirs();
  expect(first.state).toMatchObject({ status: "saved", content: "second, and more", edition: 1 });
});
