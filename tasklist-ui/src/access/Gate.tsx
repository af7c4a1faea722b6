import { type ReactNode, useState } from "react";
import { Route, Routes } from "react-router";
import { Loaded } from "../ui/Loaded";
import { AuthenticatorSetup, RecoveryCodes } from "./Authenticator";
import { Doorway } from "./Doorway";
import { PasswordChange } from "./PasswordChange";
import { ChoosePasswordPage, ForgotPasswordPage } from "./PasswordLinkPages";
import { ProviderReturnPage } from "./ProviderReturnPage";
import { SetupPage } from "./SetupPage";
import { SignInPage } from "./SignInPage";
import { useIdleSignOut } from "./useIdleSignOut";
import { type Me, MeContext, useMeQuery } from "./useMe";
import { useSignOut } from "./useSignOut";

/** Shows the app only to someone who is signed in and has done what their account asks of them first. */
export function Gate({ children }: { children: (me: Me) => ReactNode }) {
  const query = useMeQuery();
  return (
    <Routes>
      <Route path="choose-password" element={<ChoosePasswordPage />} />
      <Route path="single-sign-on" element={<ProviderReturnPage />} />
      <Route
        path="*"
        element={
          <Loaded query={query}>{(me) => (me ? <SignedIn me={me}>{children(me)}</SignedIn> : <SignedOut />)}</Loaded>
        }
      />
    </Routes>
  );
}

function SignedOut() {
  return (
    <Routes>
      <Route path="setup" element={<SetupPage />} />
      <Route path="forgot-password" element={<ForgotPasswordPage />} />
      <Route path="*" element={<SignInPage />} />
    </Routes>
  );
}

function SignedIn({ me, children }: { me: Me; children: ReactNode }) {
  const signOut = useSignOut();
  // Kept here, because the duty that they come from is over by the time that they are read.
  const [codes, setCodes] = useState<string[]>();
  useIdleSignOut(me.idle_minutes);

  if (codes) {
    return (
      <Doorway title="Keep your recovery codes" description="Your authenticator app is set up.">
        <RecoveryCodes codes={codes} onDone={() => setCodes(undefined)} />
      </Doorway>
    );
  }
  switch (me.duty) {
    case "replace_temporary_password":
      return (
        <Doorway title="Choose your own password" description="The one you were given is temporary.">
          <PasswordChange onCancel={signOut} />
        </Doorway>
      );
    case "renew_password":
      return (
        <Doorway title="Choose a new password" description="Your password has reached the age limit.">
          <PasswordChange onCancel={signOut} />
        </Doorway>
      );
    case "set_up_second_factor":
      return (
        <Doorway title="Set up an authenticator app" description="Your organisation asks for one at every sign-in.">
          <AuthenticatorSetup onCodes={setCodes} onCancel={signOut} />
        </Doorway>
      );
    default:
      return <MeContext value={me}>{children}</MeContext>;
  }
}
