import type { Trial } from "../instrument";
import { median, sum } from "./statistics";

export type Quality = Pick<Trial, "frames" | "dropped_frames" | "focus_lost">;

/** How many of the latest frames tell the display's rate. */
const RATE_SAMPLE = 120;

/** Watches frames and focus until the signal aborts. */
export class QualityMonitor {
  private readonly latest: number[] = [];
  private intervals: number[] = [];
  private lastFrame: number | null = null;
  private away = false;
  private wasAway = false;

  constructor(signal: AbortSignal) {
    const onFrame = (time: number) => {
      if (signal.aborted) return;
      this.count(time);
      requestAnimationFrame(onFrame);
    };
    requestAnimationFrame(onFrame);
    window.addEventListener("blur", () => this.setAway(true), { signal });
    window.addEventListener("focus", () => this.setAway(false), { signal });
    const onVisibility = () => {
      // A hidden page draws nothing, which is not the same as dropping frames.
      this.lastFrame = null;
      this.setAway(document.hidden);
    };
    document.addEventListener("visibilitychange", onVisibility, { signal });
  }

  /** What happened since the last call. */
  take(): Quality {
    const period = median(this.latest).value;
    const missed = this.intervals.map((interval) => (period ? Math.max(0, Math.round(interval / period) - 1) : 0));
    const quality = { frames: this.intervals.length, dropped_frames: sum(missed), focus_lost: this.wasAway };
    this.intervals = [];
    this.wasAway = this.away;
    return quality;
  }

  refreshRateHz(): number | null {
    const period = median(this.latest).value;
    return period && this.latest.length >= 10 ? Math.round(1000 / period) : null;
  }

  private count(time: number): void {
    if (this.lastFrame !== null) {
      this.intervals.push(time - this.lastFrame);
      if (this.latest.push(time - this.lastFrame) > RATE_SAMPLE) this.latest.shift();
    }
    this.lastFrame = time;
  }

  private setAway(away: boolean): void {
    this.away = away;
    this.wasAway ||= away;
  }
}
