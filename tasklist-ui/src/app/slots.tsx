import { type Icon, IconPencilCog, IconSettings, IconUsers } from "@tabler/icons-react";
import type { ComponentType } from "react";
import { BatteriesTab } from "../batteries/BatteriesTab";
import { InstrumentsTab } from "../batteries/InstrumentsTab";
import { NormsTab } from "../batteries/NormsTab";
import { ParticipantsPage } from "../participants/ParticipantsPage";
import type { Participant } from "../participants/participant";
import { DesignPage } from "../study/DesignPage";
import { SettingsPage } from "../study/SettingsPage";
import type { Permission } from "../study/useStudy";

/** A screen that a feature adds to the app. It is offered only to those who hold the permission. */
export interface Slot<Props = object> {
  path: string;
  label: string;
  needs: Permission;
  Screen: ComponentType<Props>;
}

/** A study's navigation, in order. Screens get their study from `useStudy()`. */
export const studyPages: (Slot & { icon: Icon })[] = [
  {
    path: "participants",
    label: "Participants",
    icon: IconUsers,
    needs: "view_participants",
    Screen: ParticipantsPage,
  },

  { path: "design", label: "Design", icon: IconPencilCog, needs: "view_study", Screen: DesignPage },

  { path: "settings", label: "Settings", icon: IconSettings, needs: "view_study", Screen: SettingsPage },
];

/** The tabs of the Design page. */
export const designTabs: Slot[] = [
  { path: "batteries", label: "Batteries", needs: "view_study", Screen: BatteriesTab },
  { path: "instruments", label: "Instruments", needs: "view_study", Screen: InstrumentsTab },
  { path: "norms", label: "Norms", needs: "view_study", Screen: NormsTab },
];

/** The tabs of a participant's page. The permission is checked at the participant's site. */
export const participantTabs: Slot<{ participant: Participant }>[] = [];
