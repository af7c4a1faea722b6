import { bodyOf, fileBody, http, send } from "../api/client";
import { Problem } from "../api/problem";
import { asUtf8 } from "../drafts/drafts";

export const DECISION_FILES = ".dmn,.xml";

export function checkDecisions(studyId: string, file: Blob) {
  return bodyOf(
    http.POST("/api/studies/{studyId}/decisions/check", { params: { path: { studyId } }, ...fileBody(file) }),
  );
}

/** With `newest`, the last published file that holds this version, and not the one that it came in. */
export async function publishedFile(studyId: string, versionId: string, newest = false): Promise<Blob> {
  return (await send(new Request(`/api/studies/${studyId}/decisions/${versionId}/file?newest=${newest}`))).blob();
}

/** A DMN file's text and its final decision. A faulty file is refused with its findings. */
export async function openDecision(studyId: string, file: Blob) {
  const { errors, decisions, text } = await checkDecisions(studyId, file);
  const top = decisions.find(({ id }) => !decisions.some(({ requires }) => requires.includes(id)));
  if (!top) throw new Problem(422, errors[0]?.message ?? "The file has no decision.", errors);
  return { id: top.id, name: top.name, content: asUtf8(text) };
}
