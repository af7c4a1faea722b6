import { Button } from "@mantine/core";
import { http } from "../api/client";
import { useAction } from "../api/queries";
import { Facts } from "../ui/Facts";
import { Section } from "../ui/Section";
import { Tag, type Tone } from "../ui/Tag";
import { count } from "../ui/words";
import type { Health } from "./health";

export function SearchIndex({ index: { entries_behind, changes_behind, rebuilding } }: Pick<Health, "index">) {
  const rebuild = useAction(() => http.POST("/api/operations/reindex"), {
    done: "The indexes are being rebuilt. Searches go on meanwhile.",
  });
  const down = entries_behind == null;
  const states: [boolean, Tone, string][] = [
    [down, "bad", "Not answering"],
    [rebuilding, "info", "Rebuilding"],
    [Boolean(entries_behind || changes_behind), "info", "Catching up"],
  ];
  const [, tone, words] = states.find(([holds]) => holds) ?? [true, "good" as const, "Up to date"];
  return (
    <Section
      title="Search index"
      description={down ? "Nothing is lost: it catches up once it is back." : "It serves audit search and Dashboards."}
      actions={<Tag tone={tone}>{words}</Tag>}
    >
      <Facts
        columns={2}
        of={{
          "Entries behind": down ? "Unknown" : count(entries_behind),
          "Other changes behind": count(changes_behind),
        }}
      />
      <Button
        variant="default"
        size="xs"
        mt="md"
        mr="auto"
        disabled={down || rebuilding}
        loading={rebuild.isPending}
        onClick={() => rebuild.mutate()}
      >
        Rebuild the index
      </Button>
    </Section>
  );
}
