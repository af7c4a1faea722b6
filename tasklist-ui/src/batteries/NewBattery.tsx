import { TextInput } from "@mantine/core";
import { bodyOf, http } from "../api/client";
import { Problem } from "../api/problem";
import { codeFor, useDrafts, useEditor } from "../drafts/drafts";
import { useStudy } from "../study/useStudy";
import { FormDialog } from "../ui/FormDialog";
import type { Battery, BatteryFile } from "./battery";

export function sourceOf({ id }: Battery): Promise<BatteryFile> {
  return bodyOf(http.GET("/api/batteries/{id}/source", { params: { path: { id } } })) as Promise<BatteryFile>;
}

interface Props {
  /** The battery to duplicate. */
  like?: Battery;
  published: Battery[];
  onClose: () => void;
}

export function NewBattery({ like, published, onClose }: Props) {
  const { languages } = useStudy();
  const editor = useEditor("battery");
  const taken = [...published, ...useDrafts("battery")].map(({ code }) => code);
  const begin = async ({ name, code: typed }: { name: string; code: string }) => {
    const code = typed.trim() || codeFor(name, taken, "battery");
    const message = taken.includes(code)
      ? "A battery has this code already. Edit that one, or choose another code."
      : !/^[A-Za-z][\w-]{0,63}$/.test(code) && "Use up to 64 letters, digits, _ and -, starting with a letter.";
    if (message) throw new Problem(422, message, [{ path: "code", message }]);
    const language = languages[0]?.split("-")[0] ?? "en";
    const file = { steps: [], ...(like && (await sourceOf(like))), code, name: { [language]: name.trim() } };
    await editor.begin(code, { name, content: JSON.stringify(file, null, 2), based_on: 0 });
  };
  return (
    <FormDialog
      title={like ? `Duplicate ${like.name}` : "New battery"}
      initial={{ name: like ? `${like.name} (copy)` : "", code: "" }}
      submitLabel="Open the builder"
      submit={begin}
      onClose={onClose}
    >
      {(form) => (
        <>
          <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
          <TextInput
            label="Code"
            description="Names it in schedules and exports, and cannot be changed later."
            placeholder={codeFor(form.values.name, taken, "battery")}
            {...form.getInputProps("code")}
          />
        </>
      )}
    </FormDialog>
  );
}
