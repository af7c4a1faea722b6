import { Button, Group, Stack, Text, TextInput } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api, bodyOf, http } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Loaded } from "../ui/Loaded";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Section } from "../ui/Section";
import { nested } from "./inputs";
import { Rules } from "./Rules";

/** A version's rules, and a form to try them on made-up values. */
export function PublishedDecision({ id }: { id: string }) {
  const params = { path: { ...useStudy().path, id } };
  const query = api.useQuery("get", "/api/studies/{studyId}/decisions/{id}", { params });
  const [typed, setTyped] = useState<Record<string, string>>(() => Object.create(null));
  const trial = useMutation({
    mutationFn: () =>
      bodyOf(http.POST("/api/studies/{studyId}/decisions/{id}/evaluate", { params, body: nested(typed) })),
  });
  return (
    <Loaded query={query}>
      {({ decision, number, reads }) => (
        <Section title={decision.name} description={`Version ${number}`}>
          <Stack>
            <Rules decision={decision} matched={trial.data?.matched_rules} />
            <form
              onSubmit={(event) => {
                event.preventDefault();
                trial.mutate();
              }}
            >
              <Group align="flex-end">
                {reads.map((path) => (
                  <TextInput
                    key={path}
                    label={path}
                    placeholder="Missing"
                    onChange={({ target }) => {
                      setTyped({ ...typed, [path]: target.value });
                      trial.reset();
                    }}
                  />
                ))}
                <Button type="submit" variant="default" loading={trial.isPending}>
                  Try these values
                </Button>
              </Group>
            </form>
            <ProblemAlert error={trial.error} />
            <Text size="sm" fw={600} role="status">
              {trial.data && outcome(trial.data.rows)}
            </Text>
          </Stack>
        </Section>
      )}
    </Loaded>
  );
}

function outcome(rows: Record<string, unknown>[]): string {
  const described = rows.map((row) =>
    Object.entries(row)
      .map(([name, value]) => `${name} is ${JSON.stringify(value)}`)
      .join(", "),
  );
  return rows.length === 0 ? "No rule matches." : `Result: ${described.join("; ")}`;
}
