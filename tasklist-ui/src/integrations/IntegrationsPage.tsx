import { integrationTabs } from "../app/slots";
import { useStudy } from "../study/useStudy";
import { PageHeader } from "../ui/PageHeader";
import { RouteTabs } from "../ui/RouteTabs";

export function IntegrationsPage() {
  const study = useStudy();
  return (
    <>
      <PageHeader title="Integrations" description="What this study exchanges with REDCap and other systems." />
      <RouteTabs
        base={study.url("integrations")}
        tabs={integrationTabs
          .filter(({ needs }) => study.can(needs))
          .map(({ path, label, Screen }) => ({ path, label, content: <Screen /> }))}
      />
    </>
  );
}
