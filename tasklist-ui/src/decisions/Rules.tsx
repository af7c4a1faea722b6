import { Stack, Text } from "@mantine/core";
import type { Schemas } from "../api/client";
import { DataTable } from "../ui/DataTable";
import { Tag } from "../ui/Tag";

export type Decision = Schemas["DecisionDecisionModel"];

const POLICIES: Record<Decision["hit_policy"], string> = {
  unique: "At most one rule may match.",
  first: "The first rule that matches gives the result.",
  any: "Several rules may match, and must agree.",
  rule_order: "Every rule that matches gives a result, in order.",
  collect: "Every rule that matches gives a result.",
};

/** A decision's table, with the rules that matched a trial marked. */
export function Rules({ decision, matched = [] }: { decision: Decision; matched?: string[] }) {
  const rows = decision.rules.map((rule, index) => ({ ...rule, number: index + 1 }));
  type Row = (typeof rows)[number];
  return (
    <Stack gap="xs">
      <Text size="sm" c="dimmed">
        {POLICIES[decision.hit_policy]}
        {decision.aggregation && ` The decision is their ${decision.aggregation}.`}
      </Text>
      <DataTable
        label={`Rules of ${decision.name}`}
        rows={rows}
        rowKey={(row) => row.number}
        columns={[
          {
            title: "Rule",
            width: 140,
            cell: (row) => (
              <>
                {row.number} {matched.includes(row.id) && <Tag tone="good">Matches</Tag>}
              </>
            ),
          },
          ...decision.inputs.map(({ label }, index) => ({
            title: `${index === 0 ? "When" : "And"}: ${label}`,
            cell: ({ tests }: Row) => (tests[index] ? <code>{tests[index]}</code> : "Any"),
          })),
          ...decision.outputs.map(({ name }, index) => ({
            title: `Then: ${name}`,
            cell: ({ results }: Row) => <code>{results[index] || "null"}</code>,
          })),
        ]}
      />
    </Stack>
  );
}
