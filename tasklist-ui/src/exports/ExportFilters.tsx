import { Checkbox, Select, SimpleGrid, TextInput } from "@mantine/core";
import type { Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { useFilters } from "../ui/useFilters";
import type { Kind } from "./exports";

/** The filters in the address that apply to this kind, as the API names them. */
export function useExportFilter({ of, counting }: Kind) {
  const { get } = useFilters();
  const when = (applies: boolean, name: string) => (applies ? get(name) : undefined);
  return {
    site_id: get("site"),
    arm: when(of !== "audit", "arm"),
    visit: when(of === "sessions", "visit"),
    instrument: when(of === "sessions", "instrument"),
    from: when(of !== "participants", "from"),
    to: when(of !== "participants", "to"),
    counts: of === "sessions" && (counting || get("counts")) ? true : undefined,
  };
}

interface Props {
  kind: Kind;
  contents: Schemas["ExportExportRoutesContents"] | undefined;
}

export function ExportFilters({ kind, contents }: Props) {
  const study = useStudy();
  const address = useFilters();
  const sites = study.sitesWhere("export").map(({ id, name }) => ({ code: id, name }));
  const arms = study.arms.map((arm) => ({ code: arm, name: arm }));
  const choice = (name: string, label: string, options: { code: string; name: string }[] = []) =>
    (options.length > 1 || address.get(name)) && (
      <Select
        label={label}
        placeholder="All"
        clearable
        data={options.map((option) => ({ value: option.code, label: option.name }))}
        value={address.get(name) ?? null}
        onChange={(value) => address.set(name, value)}
      />
    );
  const day = (name: string, label: string) => (
    <TextInput
      type="date"
      label={kind.of === "audit" ? `${label} (UTC)` : label}
      value={address.get(name) ?? ""}
      onChange={(event) => address.set(name, event.currentTarget.value)}
    />
  );
  return (
    <>
      <SimpleGrid cols={2} spacing="xs">
        {kind.of !== "participants" && day("from", "From")}
        {kind.of !== "participants" && day("to", "To")}
        {choice("site", "Site", sites)}
        {kind.of !== "audit" && choice("arm", "Arm", arms)}
        {kind.of === "sessions" && choice("visit", "Visit", contents?.visits)}
        {kind.of === "sessions" && choice("instrument", "Instrument", contents?.instruments)}
      </SimpleGrid>
      {kind.of === "sessions" && (
        <Checkbox
          label="Only sessions that count"
          description="Leaves out late, duplicate and unfinished ones."
          disabled={kind.counting}
          checked={kind.counting ?? address.get("counts") !== undefined}
          onChange={(event) => address.set("counts", event.currentTarget.checked ? "true" : null)}
        />
      )}
    </>
  );
}
