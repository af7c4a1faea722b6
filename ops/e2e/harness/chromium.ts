import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The headless shell is the same engine without the desktop around it, and takes far less processor time. */
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];

/** The system's own browser: Playwright downloads none here. */
export function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found =
    process.env.CHROMIUM ?? NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) {
    throw new Error("Chromium is not on PATH. Install it, or name its program in the CHROMIUM variable.");
  }
  return found;
}
