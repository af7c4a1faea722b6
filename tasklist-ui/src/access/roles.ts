import type { Schemas } from "../api/client";
import type { Me } from "./useMe";

export type Role = Schemas["AccessGrantsHeld"]["role"];

/** `home` is the study page on which the role's own work begins. */
export const ROLES: Record<Role, { label: string; may: string; home: string }> = {
  platform_admin: { label: "Platform administrator", may: "Manages accounts and studies", home: "settings" },
  study_admin: {
    label: "Study administrator",
    may: "Does everything in the study and grants roles",
    home: "overview",
  },
  study_designer: { label: "Study designer", may: "Designs and publishes, and sees no participant", home: "design" },
  site_coordinator: {
    label: "Site coordinator",
    may: "Enrols, sees contact details, enters data and answers queries",
    home: "tasks",
  },
  investigator: {
    label: "Investigator",
    may: "Reads, exports, signs, locks and takes escalated tasks",
    home: "overview",
  },
  clinician_reviewer: { label: "Clinician reviewer", may: "Reads scores and takes safety tasks", home: "tasks" },
  data_manager: {
    label: "Data manager",
    may: "Reads without identities, exports, runs integrations and raises queries",
    home: "overview",
  },
  monitor: { label: "Monitor", may: "Reads without identities, searches the trail and raises queries", home: "audit" },
};

export function roleLabel({ role, custom_name }: { role: Role; custom_name?: string | null }): string {
  return custom_name ?? ROLES[role].label;
}

/** What someone is in a study, in words. */
export function roleLabels(me: Me, studyId: string): string[] {
  return me.roles.filter(({ study_id }) => (study_id ?? studyId) === studyId).map(roleLabel);
}
