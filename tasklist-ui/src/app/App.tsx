import { Route, Routes } from "react-router";
import { AccountsPage } from "../access/AccountsPage";
import { Gate } from "../access/Gate";
import { OwnAccountPage } from "../access/OwnAccountPage";
import { PlatformAuditPage } from "../audit/AuditPage";
import { InboxPage } from "../demo/InboxPage";
import { OperationsPage } from "../operations/OperationsPage";
import { SecurityPage } from "../security/SecurityPage";
import { StudiesPage } from "../study/StudiesPage";
import { StudyRoutes } from "../study/StudyRoutes";
import { NotFound } from "./NotFound";
import { Shell } from "./Shell";

export function App() {
  return (
    <Gate>
      {(me) => (
        <Routes>
          <Route element={<Shell />}>
            <Route index element={<StudiesPage openOnlyStudy />} />
            <Route path="setup" element={<StudiesPage />} />
            <Route path="inbox" element={<InboxPage />} />
            {me.administrator && <Route path="trail" element={<PlatformAuditPage />} />}
            {me.administrator && <Route path="operations" element={<OperationsPage />} />}
            {me.administrator && <Route path="security" element={<SecurityPage />} />}
            <Route path="studies" element={<StudiesPage />} />
            <Route path="studies/:studyId/*" element={<StudyRoutes />} />
            <Route path="account" element={<OwnAccountPage />} />
            {me.administrator && <Route path="accounts/:tab?" element={<AccountsPage />} />}
            <Route path="*" element={<NotFound />} />
          </Route>
        </Routes>
      )}
    </Gate>
  );
}
