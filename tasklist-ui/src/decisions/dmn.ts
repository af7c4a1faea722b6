import type { Decision } from "./Rules";

interface Input {
  label: string;
  expression: string;
}

/** A name that FEEL would read as arithmetic or a number goes in backticks. */
export function feelPath(names: string[]): string {
  return names.map((name) => (/^[A-Za-z_]\w*$/.test(name) ? name : `\`${name}\``)).join(".");
}

/** The fixed values among a table's results, as a path out of a branch names them. */
export function literalResults({ rules, outputs }: Pick<Decision, "rules" | "outputs">): string[] {
  const cells = [...rules.map(({ results }) => results[0]), outputs[0]?.fallback];
  return [
    ...new Set(
      cells.flatMap(
        (cell) =>
          /^"([^"\\]+)"$|^(true|false|-?\d+)$/
            .exec(cell ?? "")
            ?.slice(1)
            .join("") ?? [],
      ),
    ),
  ];
}

export const CUT_OFF_RESULTS = ["low", "high", "missing"];

/** A table to start from: a number against a cut-off, with a rule for when it is missing, or else one empty rule. */
export function newTable(id: string, name: string, split?: { input: Input; cutOff: number }): string {
  const tests = split ? [`< ${split.cutOff}`, `>= ${split.cutOff}`, "null"] : [""];
  const rules = tests.map(
    (test, index) => `
      <rule id="${id}_rule_${index + 1}">
        <inputEntry id="${id}_test_${index + 1}"><text>${escaped(test)}</text></inputEntry>
        <outputEntry id="${id}_result_${index + 1}"><text>${split ? `"${CUT_OFF_RESULTS[index]}"` : ""}</text></outputEntry>
      </rule>`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="https://www.omg.org/spec/DMN/20191111/MODEL/" xmlns:dmndi="https://www.omg.org/spec/DMN/20191111/DMNDI/" xmlns:dc="http://www.omg.org/spec/DMN/20180521/DC/" id="${id}_definitions" name="${escaped(name)}" namespace="urn:studyloom:decision">
  <decision id="${id}" name="${escaped(name)}">
    <decisionTable id="${id}_table" hitPolicy="FIRST">
      <input id="${id}_input" label="${escaped(split?.input.label ?? "Arm")}">
        <inputExpression id="${id}_expression" typeRef="${split ? "double" : "string"}"><text>${escaped(split?.input.expression ?? "arm")}</text></inputExpression>
      </input>
      <output id="${id}_output" label="Result" name="result" typeRef="string" />${rules.join("")}
    </decisionTable>
  </decision>
  <dmndi:DMNDI>
    <dmndi:DMNDiagram id="${id}_diagram">
      <dmndi:DMNShape id="${id}_shape" dmnElementRef="${id}"><dc:Bounds height="80" width="180" x="160" y="100" /></dmndi:DMNShape>
    </dmndi:DMNDiagram>
  </dmndi:DMNDI>
</definitions>
`;
}

function escaped(text: string): string {
  return text.replaceAll(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`).replaceAll(/\p{Cc}/gu, " ");
}
