import { SimpleGrid, TextInput } from "@mantine/core";
import { http } from "../api/client";
import { useNow } from "../demo/useDemo";
import { FormDialog } from "../ui/FormDialog";
import { ReasonInput } from "../ui/ReasonInput";
import { formatTime, instantAt, localDate } from "../ui/time";
import type { VisitWindow } from "./windows";

export function ExtendDialog({ window, zone, onClose }: { window: VisitWindow; zone: string; onClose: () => void }) {
  const now = useNow();
  const closesAt = new Date(window.closes_at ?? now).getTime();
  const closed = closesAt <= now;
  const until = formatTime(closesAt - 1, zone);
  return (
    <FormDialog
      title={`Extend ${window.name}`}
      description={closed ? `It was open until ${until}. Extending opens it again.` : `It is open until ${until}.`}
      initial={{ last_day: "", time: "", reason: "" }}
      submitLabel="Extend window"
      submit={({ last_day, time, reason }) =>
        http.POST("/api/windows/{id}/extend", {
          params: { path: { id: window.id } },
          body: time ? { closes_at: instantAt(`${last_day}T${time}`, zone), reason } : { last_day, reason },
        })
      }
      done={`${window.name} extended`}
      onClose={onClose}
    >
      {(form) => (
        <>
          <SimpleGrid cols={2}>
            <TextInput
              type="date"
              label="New last day"
              description={`In ${zone}.`}
              required
              data-autofocus
              min={localDate(now, zone)}
              max="2199-12-31"
              {...form.getInputProps("last_day")}
            />
            <TextInput
              type="time"
              label="Closing time"
              description="Empty for the day's end."
              {...form.getInputProps("time")}
            />
          </SimpleGrid>
          <ReasonInput {...form.getInputProps("reason")} />
        </>
      )}
    </FormDialog>
  );
}
