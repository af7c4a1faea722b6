import { Button, Checkbox, Group, NumberInput, Select, Stack, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { bodyOf, http } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Download } from "../ui/Download";
import { Facts } from "../ui/Facts";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Section } from "../ui/Section";
import { DEFAULT_RULE, stopReason, useStoppingRules } from "./adaptive";

export function RuleSimulation({ bankId, name }: { bankId: string; name: string }) {
  const study = useStudy();
  const rules = useStoppingRules();
  const [body, setBody] = useState({ stopping_rule: DEFAULT_RULE, respondents: 500, content_balancing: false });
  const params = { path: { ...study.path, id: bankId } };
  const simulation = useMutation({
    mutationFn: () => bodyOf(http.POST("/api/studies/{studyId}/item-banks/{id}/simulate", { params, body })),
  });
  const change = (part: Partial<typeof body>) => {
    setBody({ ...body, ...part });
    simulation.reset();
  };
  const result = simulation.data;
  return (
    <Section
      title="Try a stopping rule"
      description={`On ${name}. Simulated respondents answer as its parameters say.`}
    >
      <Stack>
        <Group align="flex-end">
          <Select
            label="Stopping rule"
            flex="1 1 20rem"
            allowDeselect={false}
            data={rules.map(({ id, name }) => ({ value: id, label: name }))}
            value={body.stopping_rule}
            onChange={(id) => change({ stopping_rule: id ?? DEFAULT_RULE })}
          />
          <NumberInput
            label="Respondents"
            w={120}
            allowDecimal={false}
            hideControls
            value={body.respondents}
            onChange={(count) => change({ respondents: Number(count) })}
          />
          <Checkbox
            mb={8}
            label="Balance content areas"
            checked={body.content_balancing}
            onChange={({ target }) => change({ content_balancing: target.checked })}
          />
          <Button variant="default" loading={simulation.isPending} onClick={() => simulation.mutate()}>
            Simulate
          </Button>
        </Group>
        {rules.some(({ id, built_in }) => built_in && id === body.stopping_rule) && (
          <Text size="sm">
            For a rule of your own, edit{" "}
            <Download href={`/api/studies/${study.id}/stopping-rules/${body.stopping_rule}/file`}>this table</Download>{" "}
            and publish it under Decisions.
          </Text>
        )}
        <ProblemAlert error={simulation.error} />
        <div role="status">
          {result && (
            <Facts
              columns={3}
              of={{
                "Mean length": `${result.mean_length.toFixed(1)} items`,
                "Mean standard error": result.mean_se.toFixed(3),
                "Correlation with the true trait": result.correlation?.toFixed(3),
                "Root mean square error": result.rmse.toFixed(3),
                "Items ever asked": result.items_used,
                Stopped: Object.entries(result.stop_reasons)
                  .map(([reason, count]) => `${stopReason(reason)}: ${count}`)
                  .join(" · "),
              }}
            />
          )}
        </div>
      </Stack>
    </Section>
  );
}
