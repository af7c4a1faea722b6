import { Group, Select, Text, TextInput } from "@mantine/core";
import { browserZone, instantAt, wallTime, zoneName } from "../ui/time";
import { count, inWords } from "../ui/words";
import type { Facets, Filter, Search } from "./search";

interface Props {
  search: Search;
  facets: Facets | undefined;
  /** Without it, the entries belong to no study, and so to no site or participant. */
  siteName?: (id: string) => string;
}

export function FacetFilters({ search: { filter, narrow }, facets, siteName }: Props) {
  const facet = (
    name: keyof Filter,
    label: string,
    counts: Facets["actions"] = [],
    words: (value: string) => string,
  ) => {
    const chosen = filter[name];
    const values = new Set([...(chosen ? [chosen] : []), ...counts.map(({ value }) => value)]);
    return (
      <Select
        label={label}
        placeholder="Any"
        size="xs"
        flex="1 1 110px"
        searchable
        clearable
        comboboxProps={{ width: 300, position: "bottom-start" }}
        nothingFoundMessage="Not among the 50 commonest. Search for it as a word."
        data={[...values].map((value) => ({ value, label: words(value) }))}
        renderOption={({ option }) => (
          <Group justify="space-between" wrap="nowrap" w="100%">
            {option.label}{" "}
            <Text span size="xs" c="dimmed">
              {count(counts.find(({ value }) => value === option.value)?.count ?? 0)}
            </Text>
          </Group>
        )}
        value={chosen ?? null}
        onChange={(value) => narrow({ [name]: value ?? undefined })}
      />
    );
  };
  const time = (name: "from" | "to", label: string) => {
    const at = Date.parse(filter[name] ?? "");
    return (
      <TextInput
        // Remounted for each change from outside, and left alone while a year is typed digit by digit.
        key={`${name} ${filter[name]}`}
        type="datetime-local"
        label={`${label} (${zoneName(at || Date.now(), browserZone)})`}
        size="xs"
        w={190}
        defaultValue={at ? wallTime(at, browserZone) : ""}
        onKeyDown={({ key, currentTarget }) => key === "Enter" && currentTarget.blur()}
        onBlur={({ target: { value, defaultValue } }) =>
          value !== defaultValue &&
          narrow({ [name]: /^[12]\d{3}-/.test(value) ? instantAt(value, browserZone) : undefined })
        }
      />
    );
  };
  return (
    <Group gap="xs" align="flex-end">
      {facet("action", "Action", facets?.actions, inWords)}
      {facet("actor", "Who", facets?.actors, String)}
      {siteName && facet("site_id", "Site", facets?.sites, siteName)}
      {siteName && facet("participant", "Participant", facets?.participants, String)}
      <Group gap="xs">
        {time("from", "From")}
        {time("to", "Until")}
      </Group>
    </Group>
  );
}
