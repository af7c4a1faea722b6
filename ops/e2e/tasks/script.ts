import type { Player } from "./player";

/** A battery step, a way to play it, and the scores that this must give whatever the seed. */
export interface Script {
  step: { type: string; task?: string; parameters?: Record<string, number | boolean> };
  /** Answers one practice trial correctly; scripts' steps ask for one. */
  practise(player: Player, block: number): Promise<void>;
  play(player: Player, block: number): Promise<void>;
  blocks?: number;
  scores: Record<string, number | null>;
}

export function keyOf({ step }: Script): string {
  return step.task ?? step.type;
}

/** Plays a task from its instructions until it has left the screen. */
export async function perform(player: Player, script: Script, practice: boolean): Promise<void> {
  for (let block = 0; block < (script.blocks ?? 1); block++) {
    await player.goOn(`instructions-${block}-still`);
    if (practice) {
      await script.practise(player, block);
      await player.goOn();
    }
    await script.play(player, block);
    await player.until(".task-closing");
    await player.wait(1200);
  }
}
