import { tenths } from "./rules";

/** The time of one block, in milliseconds from its first `paint`. Every wait rejects on abort. */
export class StageClock {
  private origin: number | null = null;

  constructor(private readonly signal: AbortSignal) {}

  now(): number {
    return this.relative(performance.now());
  }

  relative(time: number): number {
    return tenths(time - (this.origin ?? time));
  }

  /** Draws at the start of the next frame and gives that time, the nearest a page can get to the onset. */
  paint(draw: () => void): Promise<number> {
    return this.wait((resolve) => {
      const frame = requestAnimationFrame(() => {
        draw();
        this.origin ??= performance.now();
        resolve(this.now());
      });
      return () => cancelAnimationFrame(frame);
    });
  }

  until(time: number): Promise<void> {
    return this.wait((resolve) => this.alarm(time, resolve));
  }

  /** A pause whose exact length does not matter; it may come before the first `paint`. */
  pause(ms: number): Promise<void> {
    return this.wait((resolve) => {
      const timer = setTimeout(resolve, ms);
      return () => clearTimeout(timer);
    });
  }

  /** Rings at `time` and never before, although a timer may fire early. Returns its canceller. */
  alarm(time: number, ring: () => void): () => void {
    if (!Number.isFinite(time)) return () => {};
    const set = () => setTimeout(check, Math.max(0, Math.ceil(time - this.now())));
    const check = () => {
      if (this.now() >= time) ring();
      else timer = set();
    };
    let timer = set();
    return () => clearTimeout(timer);
  }

  /** `start` begins something that resolves later, and returns how to stop it. */
  wait<T>(start: (resolve: (value: T) => void) => () => void): Promise<T> {
    return new Promise((resolve, reject) => {
      this.signal.throwIfAborted();
      const onAbort = () => {
        stop();
        reject(this.signal.reason);
      };
      const stop = start((value) => {
        stop();
        this.signal.removeEventListener("abort", onAbort);
        resolve(value);
      });
      this.signal.addEventListener("abort", onAbort, { once: true });
    });
  }
}
