import { Accordion, Button, Card, Group, Text } from "@mantine/core";
import { IconDeviceMobile, IconMail } from "@tabler/icons-react";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { NotFound } from "../app/NotFound";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { Paging } from "../ui/Paging";
import { SearchInput } from "../ui/SearchInput";
import { formatTime } from "../ui/time";
import { useFilters } from "../ui/useFilters";
import { inbox } from "./demoApi";
import { useDemo } from "./useDemo";

export function InboxPage() {
  const demo = useDemo();
  const filters = useFilters();
  const query = { to: filters.get("to") ?? "", page: String(filters.page), size: "25" };
  const mails = useQuery({
    queryKey: ["inbox", query],
    queryFn: () => inbox(query),
    enabled: Boolean(demo),
    placeholderData: keepPreviousData,
    refetchInterval: 3_000,
  });
  if (demo === null) {
    return <NotFound />;
  }
  return (
    <>
      <PageHeader
        title="Demo inbox"
        description="The mail that participants would get. Open a link to take part as one of them."
      />
      <SearchInput label="Search by recipient" value={query.to} onSearch={(text) => filters.set("to", text)} mb="md" />
      <Card padding={0}>
        <Loaded query={mails}>
          {(page) =>
            page.total === 0 ? (
              <Empty title="No mail" icon={IconMail}>
                Enrol someone with an email address, or move the demo clock forward.
              </Empty>
            ) : (
              <>
                <Accordion order={2}>
                  {page.items.map((mail) => (
                    <Accordion.Item key={mail.id} value={String(mail.id)}>
                      <Accordion.Control>
                        <Text size="sm" fw={600}>
                          {mail.subject}
                        </Text>
                        <Text size="xs" c="dimmed">
                          To {mail.to} · {formatTime(mail.received_at)}
                        </Text>
                      </Accordion.Control>
                      <Accordion.Panel>
                        <Text size="sm" style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>
                          {mail.text}
                        </Text>
                        <Group mt="md">
                          {[...new Set(mail.links)].map((link) => (
                            <Button
                              key={link}
                              component="a"
                              href={link}
                              target="_blank"
                              rel="noreferrer"
                              leftSection={<IconDeviceMobile size={16} aria-hidden />}
                            >
                              Open as this participant
                            </Button>
                          ))}
                        </Group>
                      </Accordion.Panel>
                    </Accordion.Item>
                  ))}
                </Accordion>
                <Paging of={page} onChange={filters.setPage} />
              </>
            )
          }
        </Loaded>
      </Card>
    </>
  );
}
