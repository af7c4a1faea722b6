import { Suspense } from "react";
import { Navigate, Route, Routes, useParams } from "react-router";
import { ROLES } from "../access/roles";
import { NotFound } from "../app/NotFound";
import { studyPages } from "../app/slots";
import { LifecycleNotice } from "../lifecycle/LifecycleNotice";
import { ImportPage } from "../participants/ImportPage";
import { ParticipantPage } from "../participants/ParticipantPage";
import { ReconcilePage } from "../redcap/Reconcile";
import { SessionPage } from "../sessions/SessionPage";
import { Loaded, Loading } from "../ui/Loaded";
import { StudyContext, useStudy, useStudyQuery } from "./useStudy";

export function StudyRoutes() {
  return (
    <Loaded query={useStudyQuery(useParams().studyId)}>
      {(study) => (
        <StudyContext key={study.id} value={study}>
          <LifecycleNotice />
          <Suspense fallback={<Loading />}>
            <Pages />
          </Suspense>
        </StudyContext>
      )}
    </Loaded>
  );
}

function Pages() {
  const study = useStudy();
  const pages = studyPages.filter(({ needs }) => study.can(needs));
  const role = study.roles.find((held) => held !== "platform_admin") ?? "platform_admin";
  const home = pages.find(({ path }) => path === ROLES[role].home) ?? pages[0];
  return (
    <Routes>
      <Route index element={<Navigate to={study.url(home?.path ?? "settings")} replace />} />
      {study.can("enrol") && <Route path="participants/import" element={<ImportPage />} />}
      {study.can("enrol") && <Route path="participants/redcap" element={<ReconcilePage />} />}
      {study.can("view_participants") && (
        <Route path="participants/:participantId/:tab?" element={<ParticipantPage />} />
      )}
      {study.can("view_data") && <Route path="sessions/:sessionId" element={<SessionPage />} />}
      {pages.map(({ path, Screen }) => (
        <Route
          key={path}
          path={["participants", "sessions"].includes(path) ? path : `${path}/:tab?`}
          element={<Screen />}
        />
      ))}
      <Route path="*" element={<NotFound />} />
    </Routes>
  );
}
