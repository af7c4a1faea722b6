import { Checkbox, Select, SimpleGrid } from "@mantine/core";
import { api } from "../../api/client";
import { useStudy } from "../../study/useStudy";
import { Num } from "../../ui/Num";
import { inWords } from "../../ui/words";
import { entriesOf, objectSetting } from "./elements";
import { EntryList, type FormOf, including } from "./fields";

export interface ReminderConfig {
  reminders?: { offset_hours?: number; channel?: string; template?: string }[];
  escalation?: { after_hours?: number; notify_coordinator?: boolean };
}

const CHANNELS = [
  { value: "email", label: "Email" },
  { value: "sms", label: "Text" },
  { value: "push", label: "Push" },
];

export function ReminderFields({ drawing, element, errorAt }: FormOf) {
  const { path } = useStudy();
  const templates = api.useQuery("get", "/api/studies/{studyId}/message-templates", { params: { path } }).data ?? [];
  const config = objectSetting<ReminderConfig>(element, "reminder_config") ?? {};
  const put = (part: ReminderConfig) => drawing.write(element, { reminder_config: { ...config, ...part } });
  const escalates = config.escalation?.notify_coordinator !== false;
  return (
    <>
      <EntryList
        label="Reminders"
        description="A window of whole days opens at midnight, so 10 hours is 10:00 on its first day."
        noun="reminder"
        entries={entriesOf(config.reminders)}
        error={errorAt("reminder_config")}
        blank={() => ({ offset_hours: 10, channel: undefined, template: undefined })}
        onChange={(reminders) => put({ reminders })}
      >
        {(reminder, change) => (
          <>
            <Num
              size="xs"
              label="Hours after opening"
              value={reminder.offset_hours}
              onChange={(offset_hours) => change({ offset_hours })}
            />
            <SimpleGrid cols={2} spacing={6}>
              <Select
                size="xs"
                label="By"
                placeholder="As they prefer"
                data={including(CHANNELS, reminder.channel)}
                value={reminder.channel ?? null}
                onChange={(channel) => change({ channel: channel ?? undefined })}
              />
              <Select
                size="xs"
                label="Message"
                allowDeselect={false}
                data={including(
                  templates.map(({ name }) => ({ value: name, label: inWords(name) })),
                  reminder.template,
                )}
                value={reminder.template ?? "reminder"}
                onChange={(template) => change({ template: template ?? undefined })}
              />
            </SimpleGrid>
          </>
        )}
      </EntryList>
      <Checkbox
        label="Raise a task for the coordinator when a required visit is not done"
        checked={escalates}
        onChange={({ target }) => put({ escalation: { ...config.escalation, notify_coordinator: target.checked } })}
      />
      {escalates && (
        <Num
          label="Hours until a task"
          placeholder="When the window closes"
          allowNegative={false}
          value={config.escalation?.after_hours}
          onChange={(after_hours) => put({ escalation: { ...config.escalation, after_hours } })}
        />
      )}
    </>
  );
}
