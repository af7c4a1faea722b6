import { TextInput } from "@mantine/core";
import { codeFor, useDrafts, useEditor } from "../drafts/drafts";
import { FormDialog } from "../ui/FormDialog";
import { Num } from "../ui/Num";
import { CUT_OFF_RESULTS, newTable } from "./dmn";
import { InputSelect } from "./InputSelect";
import { type OfferedInput, useLatestDecisions, useOfferedInputs } from "./useDecisions";

interface Props {
  /** Called before the editor opens, with the results that the table starts with. */
  onCreate?: (id: string, results: string[]) => unknown;
  onClose: () => void;
}

export function NewDecision({ onCreate, onClose }: Props) {
  const editor = useEditor("decision");
  const scores = useOfferedInputs().filter(({ type }) => type === "double");
  const taken = [
    ...useLatestDecisions().map(({ decision_id }) => decision_id),
    ...useDrafts("decision").map(({ code }) => code),
  ];
  return (
    <FormDialog
      title="New decision"
      size="lg"
      description="Most decisions compare a score with a cut-off. You can add inputs and rules afterwards."
      initial={{ name: "", input: undefined as OfferedInput | undefined, cutOff: undefined as number | undefined }}
      submitLabel="Write the table"
      submit={({ name, input, cutOff = 0 }) => {
        const id = codeFor(name, taken, "decision");
        const content = newTable(id, name.trim(), input && { input, cutOff });
        return editor.begin(id, { name, content, based_on: 0 }, () => onCreate?.(id, input ? CUT_OFF_RESULTS : []));
      }}
      onClose={onClose}
    >
      {(form) => (
        <>
          <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
          <InputSelect
            label="Score"
            placeholder="None: start from an empty table"
            inputs={scores}
            value={form.values.input?.path ?? null}
            onChoose={(input) => form.setValues({ input })}
          />
          {form.values.input && (
            <Num
              label="Cut-off"
              description="Below it the result is “low”, and from it upwards “high”."
              required
              value={form.values.cutOff}
              onChange={(cutOff) => form.setValues({ cutOff })}
            />
          )}
        </>
      )}
    </FormDialog>
  );
}
