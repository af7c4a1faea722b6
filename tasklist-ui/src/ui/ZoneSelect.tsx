import { Select, type SelectProps } from "@mantine/core";

/** Browsers list a few zones under names that their cities have since dropped. */
const RENAMED: Record<string, string> = {
  "Asia/Calcutta": "Asia/Kolkata",
  "Asia/Katmandu": "Asia/Kathmandu",
  "Asia/Rangoon": "Asia/Yangon",
  "Asia/Saigon": "Asia/Ho_Chi_Minh",
  "Europe/Kiev": "Europe/Kyiv",
};
const ZONES = ["UTC", ...Intl.supportedValuesOf("timeZone").map((zone) => RENAMED[zone] ?? zone)];

export function ZoneSelect(props: SelectProps) {
  const zones = new Set(props.value ? [...ZONES, props.value] : ZONES);
  return (
    <Select
      label="Time zone"
      placeholder="Type a city"
      searchable
      limit={30}
      nothingFoundMessage="No such zone. Try the nearest large city."
      data={[...zones].map((zone) => ({ value: zone, label: zone.replaceAll("_", " ") }))}
      {...props}
    />
  );
}
