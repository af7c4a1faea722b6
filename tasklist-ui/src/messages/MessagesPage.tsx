import { useStudy } from "../study/useStudy";
import { PageHeader } from "../ui/PageHeader";
import { RouteTabs } from "../ui/RouteTabs";
import { DeliveryLog } from "./DeliveryLog";
import { Templates } from "./Templates";

export function MessagesPage() {
  const study = useStudy();
  const log = { path: "log", label: "Delivery log", content: <DeliveryLog /> };
  const templates = { path: "templates", label: "Templates", content: <Templates /> };
  return (
    <>
      <PageHeader title="Messages" description="What participants are told by email, text and push notification." />
      <RouteTabs base={study.url("messages")} tabs={study.can("view_participants") ? [log, templates] : [templates]} />
    </>
  );
}
