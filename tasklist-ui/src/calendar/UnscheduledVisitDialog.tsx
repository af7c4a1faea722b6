import { Checkbox, Select, SimpleGrid, TextInput } from "@mantine/core";
import { WHOLE_LIST } from "../api/allPages";
import { api, http } from "../api/client";
import { useStudy } from "../study/useStudy";
import { FormDialog } from "../ui/FormDialog";
import { ProblemAlert } from "../ui/ProblemAlert";
import { ReasonInput } from "../ui/ReasonInput";
import type { LifeEventProps } from "./LifeEvents";

export function UnscheduledVisitDialog({ participant, onClose }: LifeEventProps) {
  const batteries = api.useQuery("get", "/api/studies/{studyId}/batteries", {
    params: { path: useStudy().path, query: WHOLE_LIST },
  });
  return (
    <FormDialog
      title="Add an unscheduled visit"
      description={`For ${participant.code} alone. Days are in ${participant.timezone}.`}
      initial={{ name: "", battery: "", first_day: "", last_day: "", required: true, reason: "" }}
      submitLabel="Add visit"
      submit={(values) =>
        http.POST("/api/participants/{id}/windows", {
          params: { path: { id: participant.id } },
          body: { ...values, first_day: values.first_day || null },
        })
      }
      done="Visit added"
      onClose={onClose}
    >
      {(form) => (
        <>
          <TextInput
            label="Name"
            description="The participant sees it."
            required
            data-autofocus
            {...form.getInputProps("name")}
          />
          <ProblemAlert error={batteries.error} onRetry={batteries.refetch} />
          <Select
            label="Battery"
            required
            data={batteries.data?.items.map(({ code, name }) => ({ value: code, label: name }))}
            {...form.getInputProps("battery")}
          />
          <SimpleGrid cols={2}>
            <TextInput
              type="date"
              label="First day"
              description="Empty to open now."
              {...form.getInputProps("first_day")}
            />
            <TextInput
              type="date"
              label="Last day"
              description="Open until its end."
              required
              {...form.getInputProps("last_day")}
            />
          </SimpleGrid>
          <Checkbox label="Counts towards adherence" {...form.getInputProps("required", { type: "checkbox" })} />
          <ReasonInput {...form.getInputProps("reason")} />
        </>
      )}
    </FormDialog>
  );
}
