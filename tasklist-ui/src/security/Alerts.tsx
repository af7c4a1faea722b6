import { Button, Text } from "@mantine/core";
import { useState } from "react";
import { api, http, type Schemas } from "../api/client";
import { DataTable } from "../ui/DataTable";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { ReasonDialog } from "../ui/ReasonDialog";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { ViewSwitch } from "../ui/ViewSwitch";

type SecurityAlert = Schemas["AlertAlertsSecurityAlert"];

function useAlerts(reviewed: boolean, page: number) {
  const params = { query: { reviewed, page } };
  return api.useQuery("get", "/api/security-alerts", { params });
}

/** How many alerts wait for review, if any. */
export function OpenAlerts() {
  const open = useAlerts(false, 1).data?.total;
  return open ? <Tag tone="bad">{open} open</Tag> : null;
}

export function Alerts() {
  const filters = useFilters();
  const reviewed = filters.get("alerts") === "reviewed";
  const [reviewing, setReviewing] = useState<SecurityAlert>();
  return (
    <Section
      title="Alerts"
      description="Repeated wrong credentials, locked accounts, many exports or looks at identities, and failed integrity checks."
      actions={
        <ViewSwitch
          label="Which alerts"
          value={reviewed ? "reviewed" : "open"}
          onChange={(value) => filters.set("alerts", value)}
          views={{ open: "Open", reviewed: "Reviewed" }}
        />
      }
    >
      <Loaded query={useAlerts(reviewed, filters.page)}>
        {(alerts) =>
          alerts.total === 0 ? (
            <Text size="sm">{reviewed ? "No alert has been reviewed yet." : "Nothing suspicious is waiting."}</Text>
          ) : (
            <>
              <DataTable
                label="Alerts"
                rows={alerts.items}
                rowKey={({ id }) => id}
                columns={[
                  { title: "When", cell: ({ raised_at }) => <Timestamp at={raised_at} /> },
                  { title: "What happened", cell: ({ summary }) => summary },
                  reviewed
                    ? { title: "Finding", cell: ({ finding, reviewed_by }) => `${finding} (${reviewed_by})` }
                    : {
                        title: "",
                        align: "right",
                        cell: (alert) => (
                          <Button variant="subtle" size="compact-sm" onClick={() => setReviewing(alert)}>
                            Review
                          </Button>
                        ),
                      },
                ]}
              />
              <Paging of={alerts} onChange={filters.setPage} />
            </>
          )
        }
      </Loaded>
      {reviewing && (
        <ReasonDialog
          title="Close this alert?"
          description={`${reviewing.summary} Say what you found, and what you did about it.`}
          submitLabel="Close alert"
          done="Alert closed"
          submit={(body) =>
            http.POST("/api/security-alerts/{id}/review", { params: { path: { id: reviewing.id } }, body })
          }
          onClose={() => setReviewing(undefined)}
        />
      )}
    </Section>
  );
}
