import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const WHOLE = ["chromium", "chromium-browser", "google-chrome"];

/**
 * For the system's own browser: Playwright downloads none here. The light one is the headless shell if there is one,
 * which is the same engine without the desktop around it and takes less processor time.
 */
export function launchOptions(kind: "light" | "whole") {
  const names = kind === "light" ? ["chromium-headless-shell", ...WHOLE] : WHOLE;
  const folders = (process.env.PATH ?? "").split(delimiter);
  const executablePath =
    process.env.CHROMIUM ?? names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!executablePath) {
    throw new Error("Chromium is not on PATH. Install it, or name its program in the CHROMIUM variable.");
  }
  return { executablePath, args: ["--disable-gpu", "--disable-quic"] };
}
