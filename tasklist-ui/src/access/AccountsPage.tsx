import { PageHeader } from "../ui/PageHeader";
import { RouteTabs } from "../ui/RouteTabs";
import { OutboundAddresses } from "./OutboundAddresses";
import { People } from "./People";
import { ProviderSettings } from "./ProviderSettings";
import { SignInRules } from "./SignInRules";

export function AccountsPage() {
  return (
    <>
      <PageHeader
        title="Accounts"
        description="Who can sign in, and how. Roles are granted in each study's settings."
      />
      <RouteTabs
        base="/accounts"
        tabs={[
          { path: "people", label: "People", content: <People /> },
          { path: "rules", label: "Sign-in rules", content: <SignInRules /> },
          { path: "single-sign-on", label: "Single sign-on", content: <ProviderSettings /> },
          { path: "outbound", label: "Outbound addresses", content: <OutboundAddresses /> },
        ]}
      />
    </>
  );
}
