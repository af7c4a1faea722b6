// @vitest-environment jsdom
import { expect, it } from "vitest";
import { speak } from "../texts/texts";
import { closingText, openingText } from "./times";

it("says that a window closing at the participant's midnight is open through the day before", () => {
  speak("en");
  expect(closingText(Date.parse("2027-01-12T05:00:00Z"), "America/Toronto")).toBe(
    "Open until the end of Monday, January 11",
  );
  speak("fr");
  expect(closingText(Date.parse("2027-01-12T05:00:00Z"), "America/Toronto")).toBe(
    "Ouvert jusqu’au lundi 11 janvier inclus",
  );
});

it("gives a time of day in the participant's zone, not the device's", () => {
  speak("es");
  expect(openingText(Date.parse("2027-03-15T01:00:00Z"), "America/New_York")).toMatch(
    /^Se abre el domingo, 14 de marzo.* 21:00/,
  );
});
