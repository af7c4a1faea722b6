import { type ComponentProps, lazy } from "react";
import { Navigate, useParams, useSearchParams } from "react-router";
import { designTabs } from "../app/slots";
import { OpenDraft } from "../drafts/OpenDraft";
import { PageHeader } from "../ui/PageHeader";
import { RouteTabs } from "../ui/RouteTabs";
import { useStudy } from "./useStudy";

/** By tab. Each brings a large library, which is fetched when a draft is opened. */
const EDITORS = new Map<string | undefined, Omit<ComponentProps<typeof OpenDraft>, "code">>([
  ["schedule", { kind: "schedule", Editor: lazy(() => import("../schedule/modeler/ScheduleEditor")) }],
  ["decisions", { kind: "decision", Editor: lazy(() => import("../decisions/DecisionEditor")) }],
  ["batteries", { kind: "battery", Editor: lazy(() => import("../batteries/BatteryEditor")) }],
]);

export function DesignPage() {
  const study = useStudy();
  const { tab } = useParams();
  const code = useSearchParams()[0].get("draft");
  const editor = EDITORS.get(tab);
  if (!tab) {
    return <Navigate to={study.url(study.status === "draft" ? "design/set-up" : "design/schedule")} replace />;
  }
  if (code && editor && study.canChange("design")) {
    return <OpenDraft key={`${tab}/${code}`} code={code} {...editor} />;
  }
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
