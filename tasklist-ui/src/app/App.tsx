import { Route, Routes } from "react-router";
import { AccountsPage } from "../access/AccountsPage";
import { FirstPasswordPage } from "../access/PasswordChange";
import { SetupPage } from "../access/SetupPage";
import { SignInPage } from "../access/SignInPage";
import { MeContext, useMeQuery } from "../access/useMe";
import { InboxPage } from "../demo/InboxPage";
import { SecurityPage } from "../security/SecurityPage";
import { StudiesPage } from "../study/StudiesPage";
import { StudyRoutes } from "../study/StudyRoutes";
import { Loaded } from "../ui/Loaded";
import { NotFound } from "./NotFound";
import { Shell } from "./Shell";

export function App() {
  return (
    <Loaded query={useMeQuery()}>
      {(me) => {
        if (!me) {
          return (
            <Routes>
              <Route path="setup" element={<SetupPage />} />
              <Route path="*" element={<SignInPage />} />
            </Routes>
          );
        }
        return (
          <MeContext value={me}>
            {me.must_change_password ? (
              <FirstPasswordPage />
            ) : (
              <Routes>
                <Route element={<Shell />}>
                  <Route index element={<StudiesPage openOnlyStudy />} />
                  <Route path="setup" element={<StudiesPage />} />
                  <Route path="inbox" element={<InboxPage />} />
                  {me.administrator && <Route path="security" element={<SecurityPage />} />}
                  <Route path="studies" element={<StudiesPage />} />
                  <Route path="studies/:studyId/*" element={<StudyRoutes />} />
                  {me.administrator && <Route path="accounts" element={<AccountsPage />} />}
                  <Route path="*" element={<NotFound />} />
                </Route>
              </Routes>
            )}
          </MeContext>
        );
      }}
    </Loaded>
  );
}
