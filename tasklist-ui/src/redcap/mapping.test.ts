import { expect, test } from "vitest";
import { about, type Mapping, NO_ENTRY, type Project, repeatIn, unused } from "./mapping";

test("an entry's findings do not include those of the entry ten places on", () => {
  const findings = ["field_mappings[1]", "field_mappings[1].transform", "field_mappings[11]"].map((path) => ({
    path,
    message: "",
  }));
  expect(about(findings, "field_mappings[1]")).toEqual(findings.slice(0, 2));
});

test("a form repeats only at the events where the project says so", () => {
  const repeats = [
    { event: "diary_arm_1", form: "mood" },
    { event: "extra_arm_1", form: "" },
  ];
  const project: Project = { id: "1", title: "", fields: [], events: [], repeats };
  const mapping: Mapping = { redcap_form_name: "mood", visits: [], sites: [], events: [], field_mappings: [] };
  const at = (redcap_event_name: string) => repeatIn(project, { ...mapping, redcap_event_name });
  expect(["diary_arm_1", "extra_arm_1", "base_arm_1"].map(at)).toEqual(["instrument", "event", undefined]);
});

test("a suggestion never replaces a choice", () => {
  const entry = (source_path: string, redcap_field: string) => ({ ...NO_ENTRY, source_path, redcap_field });
  expect(unused([entry("a", "x"), entry("b", "y"), entry("c", "z")], [entry("a", "y")])).toEqual([entry("c", "z")]);
});
