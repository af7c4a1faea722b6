import { Checkbox, Fieldset, Group, SimpleGrid, Stack } from "@mantine/core";
import { inWords } from "../ui/words";
import type { BatteryFile } from "./battery";
import { WholeNumber } from "./inputs";

const PLATFORMS = ["phone", "tablet", "desktop"];

interface Props {
  file: BatteryFile;
  onChange: (change: Partial<BatteryFile>) => void;
}

export function DeliveryFields({ file, onChange }: Props) {
  const { delivery, resume } = file;
  const deliver = (change: BatteryFile["delivery"]) => onChange({ delivery: { ...delivery, ...change } });
  const allow = (change: BatteryFile["resume"]) => onChange({ resume: { ...resume, ...change } });
  return (
    <SimpleGrid cols={{ base: 1, md: 2 }}>
      <Fieldset legend="Delivery">
        <Stack gap="sm">
          <Checkbox.Group
            label="Devices"
            value={delivery?.platforms ?? PLATFORMS}
            onChange={(platforms) => deliver({ platforms })}
          >
            <Group mt={6}>
              {PLATFORMS.map((platform) => (
                <Checkbox key={platform} value={platform} label={inWords(platform)} />
              ))}
            </Group>
          </Checkbox.Group>
          <WholeNumber
            label="Smallest screen, in pixels on its shorter side"
            byDefault="Any"
            value={delivery?.min_screen_px}
            onChange={(min_screen_px) => deliver({ min_screen_px })}
          />
          <WholeNumber
            label="Minutes that participants are told to expect"
            byDefault="Worked out from the steps"
            value={file.estimated_minutes}
            onChange={(estimated_minutes) => onChange({ estimated_minutes })}
          />
          <Checkbox
            label="Run in full screen"
            checked={delivery?.fullscreen ?? false}
            onChange={({ target }) => deliver({ fullscreen: target.checked })}
          />
          <Checkbox
            label="Show participants their scores"
            checked={file.show_scores ?? false}
            onChange={({ target }) => onChange({ show_scores: target.checked })}
          />
        </Stack>
      </Fieldset>
      <Fieldset legend="Interruptions">
        <Stack gap="sm">
          <SimpleGrid cols={2}>
            <WholeNumber
              label="Times it may be resumed"
              byDefault={3}
              value={resume?.max_count}
              onChange={(max_count) => allow({ max_count })}
            />
            <WholeNumber
              label="Within how many minutes"
              byDefault={60}
              value={resume?.max_age_minutes}
              onChange={(max_age_minutes) => allow({ max_age_minutes })}
            />
          </SimpleGrid>
          <WholeNumber
            label="Minutes before an unfinished session ends"
            byDefault={120}
            value={file.timeout_minutes}
            onChange={(timeout_minutes) => onChange({ timeout_minutes })}
          />
          <Checkbox
            label="Resume only on the same device"
            checked={resume?.same_device ?? true}
            onChange={({ target }) => allow({ same_device: target.checked })}
          />
        </Stack>
      </Fieldset>
    </SimpleGrid>
  );
}
