import { drawing } from "../shared/drawing";
import type { SymbolName } from "./rules";

/** None is a digit, a letter, or another's mirror image. */
const PATHS: Record<SymbolName, string> = {
  arch: "M14 72a36 44 0 0 1 72 0z",
  bolt: "M62 12 28 50h44L38 88",
  bowtie: "M14 24v52l72-52v52z",
  diamond: "M50 12 88 50 50 88 12 50zM50 12v76",
  fork: "M18 82V44h64v38M50 82V16",
  hook: "M14 86V14h72v72H38V38h24v24",
  ring: "M14 50a36 36 0 1 0 72 0a36 36 0 1 0-72 0M47 50a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
  steps: "M14 84V61h24V39h24V16h24",
  waves: "M12 36q19-26 38 0t38 0M12 66q19-26 38 0t38 0",
};

export function drawSymbol(name: string): SVGSVGElement {
  return drawing(PATHS[name as SymbolName], { "data-symbol": name });
}
