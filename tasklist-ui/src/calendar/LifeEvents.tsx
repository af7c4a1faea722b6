import { Button, Menu } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { type ComponentType, useState } from "react";
import { http } from "../api/client";
import type { Participant } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { FormDialog } from "../ui/FormDialog";
import { ReasonDialog } from "../ui/ReasonDialog";
import { ReasonInput } from "../ui/ReasonInput";
import { ZoneSelect } from "../ui/ZoneSelect";
import { UnscheduledVisitDialog } from "./UnscheduledVisitDialog";

export interface LifeEventProps {
  participant: Participant;
  onClose: () => void;
}

export function LifeEventsMenu({ participant }: { participant: Participant }) {
  const { live } = useStudy();
  const [Dialog, setDialog] = useState<ComponentType<LifeEventProps>>();
  const item = (label: string, dialog: ComponentType<LifeEventProps>, color?: string) => (
    <Menu.Item color={color} onClick={() => setDialog(() => dialog)}>
      {label}
    </Menu.Item>
  );
  return (
    <>
      <Menu position="bottom-end" width={230}>
        <Menu.Target>
          <Button rightSection={<IconChevronDown size={16} aria-hidden />}>Manage</Button>
        </Menu.Target>
        <Menu.Dropdown>
          {live && item("Add an unscheduled visit", UnscheduledVisitDialog)}
          {item("Change time zone", ZoneDialog)}
          {participant.status === "paused" ? item("Resume", ResumeDialog) : item("Pause", PauseDialog)}
          <Menu.Divider />
          {item("Withdraw", WithdrawDialog, "red.9")}
        </Menu.Dropdown>
      </Menu>
      {Dialog && <Dialog participant={participant} onClose={() => setDialog(undefined)} />}
    </>
  );
}

function ZoneDialog({ participant: { id, code, timezone }, onClose }: LifeEventProps) {
  return (
    <FormDialog
      title={`Change the time zone of ${code}`}
      description={`It is now ${timezone}. Future windows and reminders follow the new zone; past ones stay.`}
      initial={{ timezone: "", reason: "" }}
      submitLabel="Change time zone"
      submit={(body) => http.PUT("/api/participants/{id}/timezone", { params: { path: { id } }, body })}
      done="Time zone changed"
      onClose={onClose}
    >
      {(form) => (
        <>
          <ZoneSelect
            label="New time zone"
            required
            {...form.getInputProps("timezone")}
            value={form.values.timezone || null}
          />
          <ReasonInput {...form.getInputProps("reason")} />
        </>
      )}
    </FormDialog>
  );
}

function PauseDialog({ participant: { id, code }, onClose }: LifeEventProps) {
  return (
    <ReasonDialog
      title={`Pause ${code}?`}
      description="No window is offered and no reminder goes out until you resume. Dates do not move."
      submitLabel="Pause"
      done={`${code} is paused`}
      submit={(body) => http.POST("/api/participants/{id}/pause", { params: { path: { id } }, body })}
      onClose={onClose}
    />
  );
}

function ResumeDialog({ participant: { id, code }, onClose }: LifeEventProps) {
  return (
    <ReasonDialog
      title={`Resume ${code}?`}
      description="Windows are offered again. Those that closed during the pause do not count as missed."
      submitLabel="Resume"
      done={`${code} is active again`}
      submit={(body) => http.POST("/api/participants/{id}/resume", { params: { path: { id } }, body })}
      onClose={onClose}
    />
  );
}

export function WithdrawDialog({ participant: { id, code }, onClose }: LifeEventProps) {
  return (
    <ReasonDialog
      title={`Withdraw ${code}?`}
      description="Their schedule ends for good and their open tasks close. The data they have given is kept."
      submitLabel="Withdraw"
      danger
      done={`${code} is withdrawn`}
      submit={(body) => http.POST("/api/participants/{id}/withdraw", { params: { path: { id } }, body })}
      onClose={onClose}
    />
  );
}
