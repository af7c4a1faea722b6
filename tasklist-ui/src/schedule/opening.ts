import { bodyOf, fileBody, http } from "../api/client";
import { asUtf8, useEditor, useReleases } from "../drafts/drafts";

export const SCHEDULE_FILES = ".bpmn,.xml,.json";

/** A diagram or a template as BPMN to edit. The server refuses what is no schedule. */
export async function openSchedule(studyId: string, file: Blob): Promise<string> {
  const request = { params: { path: { studyId } }, ...fileBody(file) };
  return asUtf8((await bodyOf(http.POST("/api/studies/{studyId}/schedules/open", request))).diagram);
}

/** Gives a function that makes a diagram the study's draft, and opens the modeler. */
export function useBeginSchedule() {
  const editor = useEditor("schedule");
  const based_on = useReleases("schedule", "schedule").data?.total ?? 0;
  return (content: string) => {
    const process = new DOMParser().parseFromString(content, "text/xml").getElementsByTagNameNS("*", "process")[0];
    const name = process?.getAttribute("name")?.trim().slice(0, 200) || "Schedule";
    return editor.begin("schedule", { name, content, based_on });
  };
}
