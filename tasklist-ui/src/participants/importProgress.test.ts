import { expect, test } from "vitest";
import { type Progress, watchImport } from "./importProgress";

function reply(...chunks: string[]) {
  return new ReadableStream<BufferSource>({
    start(controller) {
      for (const chunk of chunks) {
        controller.enqueue(new TextEncoder().encode(chunk));
      }
      controller.close();
    },
  });
}

test("lines are read wherever the network splits them", async () => {
  const seen: Progress[] = [];
  const enrolled = await watchImport(reply('{"done":25,"to', 'tal":27}\n{"enrol', 'led":27}\n'), (at) => seen.push(at));
  expect([seen, enrolled]).toEqual([[{ done: 25, total: 27 }], 27]);
});

test("a refusal after some progress is a failure, and so is a reply without an ending", async () => {
  const progress = '{"done":25,"total":27}\n';
  await expect(watchImport(reply(progress, '{"status":409,"detail":"Taken","errors":[]}\n'), () => {})).rejects.toThrow(
    "Taken",
  );
  await expect(watchImport(reply(progress), () => {})).rejects.toThrow("interrupted");
});
