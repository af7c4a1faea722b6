import { ActionIcon, Button, Group, NativeSelect, Stack, Text, TextInput, Title } from "@mantine/core";
import { useForceUpdate } from "@mantine/hooks";
import { type Icon, IconArrowDown, IconArrowUp, IconTrash } from "@tabler/icons-react";
import { Dialog } from "../ui/Dialog";
import type { Column, Rule, Table } from "./table";

const POLICIES = {
  FIRST: "The first rule that matches gives the result",
  UNIQUE: "At most one rule may match",
  ANY: "Several rules may match, and must agree",
  "RULE ORDER": "Every rule that matches gives a result, in order",
  COLLECT: "Every rule that matches gives a result",
  "COLLECT/SUM": "The sum of the results",
  "COLLECT/MIN": "The least of the results",
  "COLLECT/MAX": "The greatest of the results",
  "COLLECT/COUNT": "The number of results",
};
const TYPES = { string: "Text", double: "Number", integer: "Whole number", boolean: "True or false", Any: "Anything" };

/** A file may use a value that is not offered, and what is in force must show. */
function choices(offered: Record<string, string>, value: string) {
  const all = value in offered ? offered : { ...offered, [value]: value };
  return Object.entries(all).map(([value, label]) => ({ value, label }));
}

/** All that dmn-js offers only to a right click, a double click or a drag. */
export function TableLayout({ table, onClose }: { table: Table; onClose: () => void }) {
  const redraw = useForceUpdate();
  const { root, modeling } = table;
  const { hitPolicy = "UNIQUE", aggregation } = root.businessObject;
  const policy = aggregation ? `${hitPolicy}/${aggregation}` : hitPolicy;
  const change = (work: () => unknown) => {
    work();
    redraw();
  };
  const inputs = root.cols.filter(({ businessObject }) => businessObject.inputExpression);
  const results = root.cols.filter((column) => !inputs.includes(column));
  const fields = (noun: string, columns: Column[]) =>
    columns.map((column, place) => (
      <ColumnFields
        key={column.id}
        name={`${noun} ${place + 1}`}
        column={column}
        onChange={(of, properties) => change(() => modeling.updateProperties(of, properties))}
        onRemove={columns.length > 1 && (() => change(() => modeling.removeCol(column)))}
      />
    ));
  return (
    <Dialog size="xl" title="Columns and rules" onClose={onClose}>
      <Stack gap="sm">
        <NativeSelect
          label="How the rules decide"
          data={choices(POLICIES, policy)}
          value={policy}
          onChange={({ currentTarget }) => {
            const [chosen = "", sum] = currentTarget.value.split("/");
            change(() => modeling.editHitPolicy(chosen, sum));
          }}
        />
        {fields("Input", inputs)}
        {fields("Result", results)}
        <Button variant="default" size="xs" mr="auto" onClick={() => change(table.addResult)}>
          Add a result
        </Button>
        <Title order={3} mt="xs">
          Rules
        </Title>
        {root.rows.map((rule, place) => {
          const move = (to: number) => to in root.rows && (() => change(() => modeling.moveRow(rule, to)));
          return (
            <Group key={rule.id} gap="xs" wrap="nowrap">
              <Text size="sm" flex={1} style={{ overflowWrap: "anywhere" }}>
                {place + 1}. {inWords(rule)}
              </Text>
              <Act label={`Move rule ${place + 1} up`} Icon={IconArrowUp} act={move(place - 1)} />
              <Act label={`Move rule ${place + 1} down`} Icon={IconArrowDown} act={move(place + 1)} />
              <Act
                label={`Remove rule ${place + 1}`}
                Icon={IconTrash}
                act={() => change(() => modeling.removeRow(rule))}
              />
            </Group>
          );
        })}
        <Button ml="auto" onClick={onClose}>
          Done
        </Button>
      </Stack>
    </Dialog>
  );
}

function inWords({ businessObject: { inputEntry = [], outputEntry = [] } }: Rule): string {
  const tests = inputEntry.map(({ text }) => (text && text !== "-" ? text : "anything"));
  return `When ${tests.join(" and ")}, then ${outputEntry.map(({ text }) => text || "null").join(" and ")}`;
}

interface ColumnProps {
  name: string;
  column: Column;
  onChange: (of: object, properties: object) => void;
  onRemove: (() => void) | false;
}

function ColumnFields({ name, column: { businessObject: own }, onChange, onRemove }: ColumnProps) {
  const expression = own.inputExpression;
  const typed = expression ?? own;
  const type = typed.typeRef ?? "Any";
  return (
    <Group gap="xs" align="flex-end" wrap="nowrap" role="group" aria-label={name}>
      <TextInput
        label={name}
        flex={1}
        value={own.label ?? ""}
        onChange={({ currentTarget }) => onChange(own, { label: currentTarget.value })}
      />
      <TextInput
        label={expression ? "Reads" : "Name in the decision"}
        flex={1}
        value={(expression ? expression.text : own.name) ?? ""}
        onChange={({ currentTarget }) => onChange(typed, { [expression ? "text" : "name"]: currentTarget.value })}
      />
      <NativeSelect
        label="Holds"
        w={150}
        data={choices(TYPES, type)}
        value={type}
        onChange={({ currentTarget }) => onChange(typed, { typeRef: currentTarget.value })}
      />
      <Act label={`Remove ${name.toLowerCase()}`} Icon={IconTrash} act={onRemove} />
    </Group>
  );
}

/** One that cannot act stays focusable, or a rule that reached the top would lose the focus. */
function Act({ label, Icon, act }: { label: string; Icon: Icon; act: (() => void) | false }) {
  return (
    <ActionIcon
      variant="subtle"
      color="gray"
      size={36}
      aria-label={label}
      aria-disabled={!act}
      data-disabled={!act || undefined}
      bg={act ? undefined : "none"}
      onClick={act || undefined}
    >
      <Icon size={16} aria-hidden />
    </ActionIcon>
  );
}
