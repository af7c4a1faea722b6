import { afterEach, expect, test, vi } from "vitest";
import { send } from "./client";

afterEach(() => vi.unstubAllGlobals());

/** A server that refuses so many times with this code. Gives the bodies that it got. */
function serve(refusals: number, code?: string): string[] {
  const bodies: string[] = [];
  vi.stubGlobal("document", { cookie: "" });
  vi.stubGlobal("fetch", async (request: Request) =>
    bodies.push(await request.text()) > refusals
      ? Response.json({})
      : Response.json({ detail: "Not now.", errors: [{ message: "Not now.", code }] }, { status: 503 }),
  );
  return bodies;
}

const upload = () => send(new Request("http://localhost/api/files", { method: "POST", body: "a file" }));

test("a file is sent again while the server is reading another", async () => {
  const bodies = serve(2, "busy");
  expect((await upload()).ok).toBe(true);
  expect(bodies).toEqual(["a file", "a file", "a file"]);
});

test.each([
  ["busy", 12],
  [undefined, 1],
])("a lasting refusal with the code %s is shown after %i tries", async (code, tries) => {
  const bodies = serve(Number.POSITIVE_INFINITY, code);
  await expect(upload()).rejects.toThrow("Not now.");
  expect(bodies).toHaveLength(tries);
});
