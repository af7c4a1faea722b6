import { createContext, use } from "react";
import { api, type Schemas } from "../api/client";

export type StudyView = Schemas["StudyStudyRoutesStudyView"];
export type Site = Schemas["StudyStudyRoutesSiteView"];
export type Permission = StudyView["permissions"][number];

export const StudyContext = createContext<StudyView | null>(null);

export function useStudyQuery(studyId: string | undefined) {
  const params = { path: { studyId: studyId ?? "" } };
  return api.useQuery("get", "/api/studies/{studyId}", { params }, { enabled: studyId !== undefined });
}

/** The study whose pages are open, and what the signed-in person may do in it. */
export function useStudy() {
  const study = use(StudyContext) as StudyView;
  const site = (id: string | null | undefined) => study.sites.find((candidate) => candidate.id === id);
  const archived = study.status === "archived";
  const live = study.status === "active" || study.status === "paused";
  // As LifecycleGuard has it on the server.
  const open: Partial<Record<Permission, boolean>> = {
    enrol: study.status === "active",
    amend: live,
    design: live || study.status === "draft",
  };
  const can = (permission: Permission, siteId?: string | null): boolean =>
    (siteId === undefined ? study.permissions : (site(siteId)?.permissions ?? study.whole_study_permissions)).includes(
      permission,
    );
  return {
    ...study,
    archived,
    /** Active or paused, so that participants can be asked to do things. */
    live,
    /** The path parameters of the study's API routes. */
    path: { studyId: study.id },
    /** The address of one of the study's pages. */
    url: (page: string) => `/studies/${study.id}/${page}`,
    site,
    sitesWhere: (permission: Permission) => study.sites.filter(({ permissions }) => permissions.includes(permission)),
    /** At the given site, at any site if none is given, or for the whole study if it is null. */
    can,
    /** As `can`, for a control that changes the study: its status must allow that too. */
    canChange: (permission: Permission, siteId?: string | null) =>
      (open[permission] ?? !archived) && can(permission, siteId),
  };
}
