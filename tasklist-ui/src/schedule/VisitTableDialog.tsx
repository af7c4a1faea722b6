import { Button, CloseButton, Select, Table, TextInput, VisuallyHidden } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import type { ClipboardEvent } from "react";
import type { Battery } from "../batteries/battery";
import { useStudy } from "../study/useStudy";
import { FormDialog } from "../ui/FormDialog";
import { Num } from "../ui/Num";
import { openSchedule, useBeginSchedule } from "./opening";
import { pastedRows, templateOf, type VisitRow } from "./visitRows";

/** Stands in until the study has a battery. The modeler then asks for a real one. */
const NO_BATTERY = "core";
const NUMBERS = { day: "Target day", early: "Days early", late: "Days late" } as const;

export function VisitTableDialog({ batteries, onClose }: { batteries: Battery[]; onClose: () => void }) {
  const study = useStudy();
  const begin = useBeginSchedule();
  const batteryFor = (written: string) =>
    batteries.find(({ code, name }) => [code, name].some((known) => known.toLowerCase() === written.toLowerCase()))
      ?.code ??
    (written || (batteries[0]?.code ?? NO_BATTERY));
  const first: VisitRow[] = [{ name: "Baseline", battery: batteryFor(""), day: 0, early: 0, late: 7 }];
  return (
    <FormDialog
      title="Start from a table of visits"
      description="Day 0 is enrolment. You can paste rows from a spreadsheet, with the columns in this order. Branches and diaries come next, on the diagram."
      size="xl"
      initial={{ rows: first }}
      submitLabel="Draw it"
      submit={async ({ rows }) =>
        begin(await openSchedule(study.id, new Blob([JSON.stringify(templateOf(study.name, rows))])))
      }
      onClose={onClose}
    >
      {({ values: { rows }, setValues }) => {
        const put = (all: VisitRow[]) => setValues({ rows: all });
        const paste = (event: ClipboardEvent, index: number) => {
          const text = event.clipboardData.getData("text");
          const pasted = /[\t\n]/.test(text.trim()) ? pastedRows(text, batteryFor) : [];
          if (pasted.length > 0) {
            event.preventDefault();
            put(rows.toSpliced(index, 1, ...pasted));
          }
        };
        const add = () => {
          const last = rows.at(-1) as VisitRow;
          const day = (last.day ?? 0) + 28;
          put([...rows, { ...last, name: day % 7 ? `Day ${day}` : `Week ${day / 7}`, day, early: 3 }]);
        };
        return (
          <div>
            <Table horizontalSpacing={4} verticalSpacing={4} withRowBorders={false}>
              <Table.Thead>
                <Table.Tr>
                  {["Visit", ...Object.values(NUMBERS), "Battery"].map((title) => (
                    <Table.Th key={title}>{title}</Table.Th>
                  ))}
                  <Table.Th>
                    <VisuallyHidden>Actions</VisuallyHidden>
                  </Table.Th>
                </Table.Tr>
              </Table.Thead>
              <Table.Tbody>
                {rows.map((row, index) => {
                  const of = `of visit ${index + 1}`;
                  const change = (part: Partial<VisitRow>) => put(rows.with(index, { ...row, ...part }));
                  const strays = batteries.some(({ code }) => code === row.battery) ? [] : [row.battery];
                  return (
                    <Table.Tr key={of}>
                      <Table.Td>
                        <TextInput
                          required
                          aria-label={`Name ${of}`}
                          value={row.name}
                          onPaste={(event) => paste(event, index)}
                          onChange={({ target }) => change({ name: target.value })}
                        />
                      </Table.Td>
                      {(["day", "early", "late"] as const).map((key) => (
                        <Table.Td key={key} w={96}>
                          <Num
                            aria-label={`${NUMBERS[key]} ${of}`}
                            required={key === "day"}
                            placeholder={{ day: "", early: "0", late: "7" }[key]}
                            allowDecimal={false}
                            allowNegative={key === "day"}
                            value={row[key]}
                            onChange={(value) => change({ [key]: value })}
                          />
                        </Table.Td>
                      ))}
                      <Table.Td>
                        <Select
                          aria-label={`Battery ${of}`}
                          allowDeselect={false}
                          data={[...batteries.map(({ code, name }) => ({ value: code, label: name })), ...strays]}
                          value={row.battery}
                          onChange={(battery) => battery && change({ battery })}
                        />
                      </Table.Td>
                      <Table.Td>
                        <CloseButton
                          aria-label={`Remove visit ${index + 1}`}
                          disabled={rows.length === 1}
                          onClick={() => put(rows.toSpliced(index, 1))}
                        />
                      </Table.Td>
                    </Table.Tr>
                  );
                })}
              </Table.Tbody>
            </Table>
            <Button variant="subtle" mt={4} leftSection={<IconPlus size={16} aria-hidden />} onClick={add}>
              Add a visit
            </Button>
          </div>
        );
      }}
    </FormDialog>
  );
}
