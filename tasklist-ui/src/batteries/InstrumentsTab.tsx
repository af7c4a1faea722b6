import { Stack } from "@mantine/core";
import { CustomTasks } from "./CustomTasks";
import { InstrumentLibrary } from "./InstrumentLibrary";
import { Stimuli } from "./Stimuli";

export function InstrumentsTab() {
  return (
    <Stack>
      <InstrumentLibrary />
      <CustomTasks />
      <Stimuli />
    </Stack>
  );
}
