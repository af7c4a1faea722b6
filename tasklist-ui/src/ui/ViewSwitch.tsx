import { SegmentedControl } from "@mantine/core";

interface Props {
  label: string;
  /** Labels by value. A view that does not apply is given as `false`. */
  views: Record<string, string | false>;
  value: string;
  onChange: (view: string) => void;
}

/** Chooses among a list's few views. */
export function ViewSwitch({ label, views, ...choice }: Props) {
  const data = Object.entries(views).flatMap(([value, label]) => (label ? [{ value, label }] : []));
  return <SegmentedControl aria-label={label} color="loom" bg="white" bd="1px solid gray.4" data={data} {...choice} />;
}
