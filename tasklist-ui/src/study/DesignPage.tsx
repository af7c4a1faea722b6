import { designTabs } from "../app/slots";
import { PageHeader } from "../ui/PageHeader";
import { RouteTabs } from "../ui/RouteTabs";
import { useStudy } from "./useStudy";

export function DesignPage() {
  const study = useStudy();
  return (
    <>
      <PageHeader title="Design" description="What participants do and when. A published version never changes." />
      <RouteTabs
        base={study.url("design")}
        tabs={designTabs
          .filter(({ needs }) => study.can(needs))
          .map(({ path, label, Screen }) => ({ path, label, content: <Screen /> }))}
      />
    </>
  );
}
