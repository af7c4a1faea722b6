import { describe, expect, it } from "vitest";
import type { OfflineWindow, VisitWindow } from "../server/home";
import { agenda, type LocalOutcome } from "./agenda";

const day = (number: number) => Date.UTC(2027, 0, number);
const iso = (number: number) => new Date(day(number)).toISOString();

function visit(
  id: string,
  days: [number, number] | null,
  rest: Partial<OfflineWindow> = {},
  own: Partial<VisitWindow> = {},
) {
  const times = { opens_at: days && iso(days[0]), closes_at: days && iso(days[1]) };
  const window: VisitWindow = {
    ...{
      id,
      event_code: id,
      name: id,
      battery: "core",
      state: "not_yet_available",
      offer: "offered",
      persistent: false,
    },
    ...times,
    ...own,
  };
  return { window, waits_for: [], continue_if_missed: false, needs_sync: false, dated_by: null, ...rest };
}

const did = (window_id: string, at: number, kind: LocalOutcome["kind"] = "completed") => ({
  window_id,
  battery_code: "core",
  kind,
  at,
});

function standings(windows: OfflineWindow[], outcomes: LocalOutcome[], now: number) {
  return agenda(windows, outcomes, now).map((entry) => `${entry.window.id} ${entry.standing}`);
}

describe("with no network, a window", () => {
  const first = visit("first", [1, 5]);
  const second = visit("second", [3, 9], { waits_for: ["first"] }, { offer: "waiting" });

  it("is due from its opening instant until just before its closing", () => {
    const at = [day(1) - 1, day(1), day(5) - 1, day(5)].map((now) => standings([first], [], now));
    expect(at).toEqual([["first later"], ["first due"], ["first due"], []]);
  });

  it("waits for the one that it depends on, and opens once that is done here", () => {
    expect(standings([first, second], [], day(4))).toEqual(["second waiting", "first due"]);
    expect(standings([first, second], [did("first", day(2))], day(4))).toEqual(["second due"]);
  });

  it.each([
    ["missed", []],
    ["finished at its closing instant", [did("first", day(5))]],
    ["declined", [did("first", day(2), "declined")]],
  ])("is dropped when the earlier one was %s, unless it continues anyway", (_, outcomes) => {
    expect(standings([first, second], outcomes, day(6))).toEqual([]);
    expect(standings([first, { ...second, continue_if_missed: true }], outcomes, day(6))).toEqual(["second due"]);
  });

  it("is dropped when the one before the one that it depends on was missed", () => {
    const third = visit("third", [6, 12], { waits_for: ["second"] });
    expect(standings([first, second, third], [], day(7))).toEqual([]);
  });

  it("behind a gateway waits for the server even when its turn has come", () => {
    expect(standings([first, { ...second, needs_sync: true }], [did("first", day(2))], day(4))).toEqual([
      "second needs_sync",
    ]);
  });

  it("that is counted from a completion takes the times for the day of that completion", () => {
    const days = [1, 2, 3].map((n) => ({
      from: iso(n),
      until: iso(n + 1),
      opens_at: iso(n + 7),
      closes_at: iso(n + 8),
    }));
    const windows = [
      first,
      visit("follow_up", null, { dated_by: { event_code: "first", days } }, { offer: "anchor_unset" }),
    ];

    expect(standings(windows, [], day(2))).toEqual(["first due"]);
    expect(agenda(windows, [did("first", day(3) - 1)], day(9))).toMatchObject([{ opensAt: day(9), standing: "due" }]);
    expect(agenda(windows, [did("first", day(3))], day(9))).toMatchObject([{ opensAt: day(10), standing: "later" }]);
  });

  it("that is persistent stays due after it is done", () => {
    expect(standings([visit("diary", [1, 5], {}, { persistent: true })], [did("diary", day(2))], day(3))).toEqual([
      "diary due",
    ]);
  });

  it("that was cancelled is not offered", () => {
    expect(standings([visit("first", [1, 5], {}, { offer: "cancelled" })], [], day(2))).toEqual([]);
  });
});
