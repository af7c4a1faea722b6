import { type Finding, Problem } from "../api/problem";

export interface Progress {
  done: number;
  total: number;
}

type Line = Progress | { enrolled: number } | { status: number; detail: string; errors: Finding[] };

const BROKEN_OFF =
  "The import was interrupted, so either everyone was enrolled or nobody. " +
  "Importing the file again is safe: it enrols nobody twice.";

/** Follows an import's reply, line by line, and gives the number enrolled. */
export async function watchImport(
  reply: ReadableStream<BufferSource>,
  onProgress: (progress: Progress) => void,
): Promise<number> {
  const reader = reply.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (;;) {
    const { value } = await reader.read().catch(() => ({ value: undefined }));
    if (value === undefined) {
      throw new Problem(0, BROKEN_OFF);
    }
    const lines = (rest + value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines.map((text): Line => JSON.parse(text))) {
      if ("enrolled" in line) {
        return line.enrolled;
      }
      if ("errors" in line) {
        throw new Problem(line.status, line.detail, line.errors);
      }
      onProgress(line);
    }
  }
}
