import { NativeSelect } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { allPages } from "../api/allPages";
import { http } from "../api/client";
import type { Participant } from "../participants/participant";
import { FormDialog } from "../ui/FormDialog";
import { ProblemAlert } from "../ui/ProblemAlert";
import { ReasonInput } from "../ui/ReasonInput";
import { formatTime } from "../ui/time";

const OVER = ["completed", "abandoned", "ignored", "declined"];

export function LockDialog({ participant, onClose }: { participant: Participant; onClose: () => void }) {
  const path = { id: participant.id };
  const visits = useQuery({
    queryKey: ["lockable", participant.id],
    queryFn: async () => {
      const [windows, sessions] = await Promise.all([
        allPages((query) => http.GET("/api/participants/{id}/windows", { params: { path, query } })),
        allPages((query) => http.GET("/api/participants/{id}/sessions", { params: { path, query } })),
      ]);
      return windows
        .filter(({ state }) => OVER.includes(state))
        .map(({ id, name, opens_at }) => ({
          value: id,
          label: opens_at ? `${name}, opened ${formatTime(opens_at, participant.timezone)}` : name,
          instruments: new Map(
            sessions
              .filter(({ window_id }) => window_id === id)
              .flatMap(({ instruments }) =>
                instruments.map((instrument) => [instrument.key, instrument.name] as const),
              ),
          ),
        }));
    },
  });
  return (
    <FormDialog
      title={`Lock data of ${participant.code}`}
      description="Staff cannot change it until a study administrator unlocks it. What a device still sends is held for review. Visits and reminders go on, unless you first pause the participant."
      initial={{ window_id: "", instrument: "", reason: "" }}
      submitLabel="Lock"
      submit={({ window_id, instrument, reason }) =>
        http.POST("/api/participants/{id}/lock", {
          params: { path },
          body: { window_id: window_id || null, instrument: instrument || null, reason },
        })
      }
      done="Locked"
      onClose={onClose}
    >
      {(form) => {
        const instruments = [...(visits.data?.find(({ value }) => value === form.values.window_id)?.instruments ?? [])];
        return (
          <>
            <ProblemAlert error={visits.error} onRetry={visits.refetch} />
            <NativeSelect
              label="What to lock"
              description="A visit can be locked once it is completed or missed."
              data={[
                { value: "", label: "The whole participant" },
                ...(visits.data ?? []).map(({ value, label }) => ({ value, label })),
              ]}
              value={form.values.window_id}
              onChange={({ target }) => form.setValues({ window_id: target.value, instrument: "" })}
            />
            {instruments.length > 0 && (
              <NativeSelect
                label="Instrument"
                data={[
                  { value: "", label: "The whole visit" },
                  ...instruments.map(([value, label]) => ({ value, label })),
                ]}
                {...form.getInputProps("instrument")}
              />
            )}
            <ReasonInput required={false} {...form.getInputProps("reason")} />
          </>
        );
      }}
    </FormDialog>
  );
}
