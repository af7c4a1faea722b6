import { expect, it } from "vitest";
import { setClock, stamp } from "./clock";

it("measures the offset from a quick reply, and keeps it when a request was suspended or the clock jumped", async () => {
  const noon = Date.parse("2027-01-04T12:00:00Z");
  await setClock("2027-01-04T12:00:05Z", noon, noon + 2000);
  await setClock("2027-01-04T13:00:04Z", noon + 3_600_000, noon + 9_000_000);
  await setClock("2027-01-04T14:00:04Z", noon + 7_200_000, noon);

  expect(stamp().clock).toEqual({ offset_ms: 4000, synced_at: "2027-01-04T12:00:05Z" });
});
