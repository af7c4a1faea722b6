import type { Platform } from "../instruments/instrument";
import { settledFact } from "../storage/database";
import type { DeviceDescription } from "../upload/protocol";

const SMALLEST_TABLET_PX = 600;

/** Random, and made here: nothing is fingerprinted. */
export function deviceId(): Promise<string> {
  return settledFact<string>("device", crypto.randomUUID());
}

export function shorterSidePx(): number {
  return Math.min(screen.width, screen.height);
}

export function platform(): Platform {
  if (!matchMedia("(pointer: coarse)").matches) return "desktop";
  return shorterSidePx() < SMALLEST_TABLET_PX ? "phone" : "tablet";
}

export function isInstalled(): boolean {
  return matchMedia("(display-mode: standalone)").matches;
}

/** An iPad calls itself a Mac, but no Mac has a touch screen. */
export function isIos(): boolean {
  return /iPhone|iPad|Macintosh/.test(navigator.userAgent) && navigator.maxTouchPoints > 1;
}

/** Enough for staff to tell one of a participant's devices from another. */
export function deviceLabel(): string {
  const system = isIos()
    ? "iOS"
    : /Android|Windows|CrOS|Mac|Linux/.exec(navigator.userAgent.replace("Linux; ", ""))?.[0];
  return `${system === "CrOS" ? "ChromeOS" : (system ?? "Unknown")} ${platform()}`;
}

export function describeDevice(): DeviceDescription {
  return {
    platform: platform(),
    user_agent: navigator.userAgent,
    screen_width_px: screen.width,
    screen_height_px: screen.height,
    pixel_ratio: devicePixelRatio,
    touch: navigator.maxTouchPoints > 0,
    installed: isInstalled(),
    timezone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    app_version: import.meta.env.APP_VERSION,
  };
}
