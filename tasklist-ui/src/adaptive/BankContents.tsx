import { Stack, Text } from "@mantine/core";
import { DataTable } from "../ui/DataTable";
import { Plot, type Point } from "../ui/Plot";
import { type BankView, textOf } from "./adaptive";

export function BankContents({ view: { bank, information } }: { view: BankView }) {
  const peak = information.reduce((best, point) => (point.total > best.total ? point : best));
  const summary = `The bank tells most at theta ${peak.theta}, where its information is ${peak.total.toFixed(1)}.`;
  return (
    <Stack>
      <div>
        <Plot
          label={`Information by theta. ${summary}`}
          x={{ title: "Theta", ticks: [-4, -3, -2, -1, 0, 1, 2, 3, 4] }}
          yTitle="Information"
          line={information.map(({ theta, total }) => [theta, total])}
          parts={bank.items.map(({ id }, index) => [
            id,
            information.map(({ theta, items }): Point => [theta, items[index] ?? 0]),
          ])}
        />
        <Text size="sm" c="dimmed">
          The thick line is the whole bank, and each thin line an item. {summary}
        </Text>
      </div>
      <DataTable
        label="Items"
        rows={bank.items}
        rowKey={({ id }) => id}
        columns={[
          { title: "Item", cell: ({ id }) => <code>{id}</code> },
          bank.items.some(({ options }) => options.length > 0) && {
            title: "Wording",
            cell: ({ text, options }) => (
              <>
                {textOf(text)}
                <Text size="xs" c="dimmed">
                  {options.map((option) => `${option.value} ${textOf(option.text)}`).join(" · ")}
                </Text>
              </>
            ),
          },
          { title: "Area", cell: ({ content_area }) => content_area },
          { title: "Model", cell: ({ model }) => model.toUpperCase() },
          { title: "Slope", align: "right", cell: ({ a }) => a.toFixed(2) },
          { title: "Thresholds", cell: ({ b }) => b.map((value) => value.toFixed(2)).join(",\u00a0") },
          bank.items.some(({ c }) => c > 0) && { title: "Guessing", align: "right", cell: ({ c }) => c.toFixed(2) },
        ]}
      />
    </Stack>
  );
}
