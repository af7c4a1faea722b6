import { Stack, Text } from "@mantine/core";
import { api } from "../api/client";
import { DataTable } from "../ui/DataTable";
import { Facts } from "../ui/Facts";
import { Plot, type Point } from "../ui/Plot";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { inWords } from "../ui/words";
import { type Replay, stopReason } from "./adaptive";

/** A session's adaptive tests step by step, and why each branch went as it did. Most sessions have neither. */
export function SessionReplay({ sessionId }: { sessionId: string }) {
  const { data, error } = api.useQuery("get", "/api/sessions/{id}/replay", { params: { path: { id: sessionId } } });
  return (
    <>
      <ProblemAlert error={error} />
      {data?.tests.map((test) => (
        <Trace key={test.step} test={test} />
      ))}
      {data?.branches.map((branch) => (
        <Branch key={branch.step} branch={branch} />
      ))}
    </>
  );
}

function Trace({ test: { name, bank, bank_version, rule, steps, agrees } }: { test: Replay["tests"][number] }) {
  const rows = steps.map((step, index) => ({ ...step, number: index + 1 }));
  const edge = (side: number) => rows.map(({ number, theta, se }): Point => [number, theta + side * se]);
  const every = Math.ceil(rows.length / 12);
  const stop = steps.at(-1)?.stop_reason;
  return (
    <Section
      title={`Trace of ${name}`}
      description={`Bank ${bank}, version ${bank_version} · ${tableName(rule)}`}
      actions={<Agreement agrees={agrees} />}
    >
      <Stack>
        {rows.length > 1 && (
          <Plot
            label="Theta after each item, in a band of one standard error. The table below has the figures."
            x={{
              title: "Step",
              ticks: Array.from({ length: Math.ceil((rows.length - 1) / every) + 1 }, (_, n) => 1 + n * every),
            }}
            yTitle="Theta ± SE"
            dots
            line={edge(0)}
            band={[...edge(1), ...edge(-1).reverse()]}
          />
        )}
        <DataTable
          label={`Steps of ${name}`}
          rows={rows}
          rowKey={({ number }) => number}
          columns={[
            { title: "Step", cell: ({ number }) => number },
            { title: "Item", cell: ({ item }) => <code>{item}</code> },
            { title: "Category", align: "right", cell: ({ response }) => response ?? "Skipped" },
            { title: "Information", align: "right", cell: ({ information }) => information.toFixed(2) },
            { title: "Theta", align: "right", cell: ({ theta }) => theta.toFixed(3) },
            { title: "SE", align: "right", cell: ({ se }) => se.toFixed(3) },
            { title: "Rule", cell: ({ matched_rules }) => matched_rules.map(inWords).join(", ") },
          ]}
        />
        <Text size="sm">{stop ? `Stopped: ${stopReason(stop)}.` : "The test was not finished."}</Text>
      </Stack>
    </Section>
  );
}

function Branch({ branch: { name, table, verdict, agrees } }: { branch: Replay["branches"][number] }) {
  const outcome = verdict.shown ? "Show it" : "Leave it out";
  const inputs = Object.entries(verdict.inputs).map(([path, value]) => [path, String(value ?? "Missing")]);
  return (
    <Section
      title={`Branch before ${name}`}
      description={`${tableName(table)} · SHA-256 ${table.sha256.slice(0, 12)}`}
      actions={<Agreement agrees={agrees} />}
    >
      <Facts
        columns={3}
        of={{
          ...Object.fromEntries(inputs),
          "Matched rule": verdict.matched_rules.map(inWords).join(", ") || "None",
          Result: typeof verdict.result === "boolean" ? outcome : `${outcome}, since it could not be decided`,
        }}
      />
    </Section>
  );
}

function Agreement({ agrees }: { agrees: boolean }) {
  return <Tag tone={agrees ? "good" : "warning"}>{agrees ? "Replay agrees" : "The device differed"}</Tag>;
}

function tableName({ name, version }: { name: string; version?: number | null }): string {
  return version ? `${name}, version ${version}` : name;
}
