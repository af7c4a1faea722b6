import type { Schemas } from "../api/client";

export type Role = Schemas["AccessGrantsHeld"]["role"];

/** `home` is the study page on which the role's own work begins. */
export const ROLES: Record<Role, { label: string; may: string; home: string }> = {
  platform_admin: { label: "Platform administrator", may: "Manages accounts and studies", home: "settings" },
  study_admin: {
    label: "Study administrator",
    may: "Does everything in the study and grants roles",
    home: "participants",
  },
  study_designer: { label: "Study designer", may: "Designs and publishes, and sees no participant", home: "design" },
  site_coordinator: {
    label: "Site coordinator",
    may: "Enrols, sees contact details and works on tasks",
    home: "tasks",
  },
  investigator: { label: "Investigator", may: "Reads, exports and takes escalated tasks", home: "adherence" },
  clinician_reviewer: { label: "Clinician reviewer", may: "Reads scores and takes safety tasks", home: "tasks" },
  data_manager: {
    label: "Data manager",
    may: "Reads without identities, exports and searches the trail",
    home: "participants",
  },
  monitor: { label: "Monitor", may: "Reads without identities and searches the trail", home: "audit" },
};
