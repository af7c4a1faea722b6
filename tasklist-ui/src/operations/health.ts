import type { Schemas } from "../api/client";
import { inWords } from "../ui/words";

export type Health = Schemas["OperationsOperationsRoutesHealth"];

export const REFRESH_MS = 5000;

export function stepName({ process, step }: { process: string; step?: string | null }): string {
  return step ? `${process}: ${inWords(step)}` : process;
}
