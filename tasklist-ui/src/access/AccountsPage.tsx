import { Button, Card, Group } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { keepPreviousData } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api } from "../api/client";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { Paging } from "../ui/Paging";
import { SearchInput } from "../ui/SearchInput";
import { Tag } from "../ui/Tag";
import { useFilters } from "../ui/useFilters";
import { type Account, EditAccount, type Issued, IssuedPassword, NewAccount, ResetPassword } from "./AccountDialogs";
import { useMe } from "./useMe";

export function AccountsPage() {
  const me = useMe();
  const filters = useFilters();
  const query = { q: filters.get("q"), page: filters.page };
  const accounts = api.useQuery("get", "/api/accounts", { params: { query } }, { placeholderData: keepPreviousData });
  const [dialog, setDialog] = useState<ReactNode>();
  const onClose = () => setDialog(null);
  const onIssued = (issued: Issued) => setDialog(<IssuedPassword issued={issued} onClose={onClose} />);

  const actions = (account: Account) => (
    <Group gap="xs" justify="flex-end" wrap="nowrap">
      {account.id !== me.id && (
        <Button
          size="compact-sm"
          variant="subtle"
          onClick={() => setDialog(<ResetPassword {...{ account, onClose, onIssued }} />)}
        >
          Reset password
        </Button>
      )}
      <Button size="compact-sm" variant="subtle" onClick={() => setDialog(<EditAccount {...{ account, onClose }} />)}>
        Edit
      </Button>
    </Group>
  );

  return (
    <>
      <PageHeader title="Accounts" description="Everyone who can sign in. Roles are granted in each study's settings.">
        <Button
          leftSection={<IconPlus size={16} aria-hidden />}
          onClick={() => setDialog(<NewAccount {...{ onClose, onIssued }} />)}
        >
          New account
        </Button>
      </PageHeader>
      <SearchInput
        label="Search accounts"
        initial={query.q ?? ""}
        onSearch={(text) => filters.set("q", text)}
        mb="md"
      />
      <Card padding={0}>
        <Loaded query={accounts}>
          {(page) =>
            page.total === 0 ? (
              <Empty title="No account matches">Check the spelling, or search for part of the name.</Empty>
            ) : (
              <>
                <DataTable
                  label="Accounts"
                  rows={page.items}
                  rowKey={(account) => account.id}
                  columns={[
                    { title: "Name", cell: (account) => account.name },
                    { title: "Username", cell: (account) => account.username },
                    { title: "Status", cell: (account) => <Status account={account} /> },
                    { title: "", cell: actions },
                  ]}
                />
                <Paging of={page} onChange={filters.setPage} />
              </>
            )
          }
        </Loaded>
      </Card>
      {dialog}
    </>
  );
}

function Status({ account }: { account: Account }) {
  return (
    <Group gap={6}>
      {account.active ? <Tag tone="good">Active</Tag> : <Tag>Deactivated</Tag>}
      {account.administrator && <Tag tone="info">Administrator</Tag>}
      {account.must_change_password && <Tag tone="warning">Temporary password</Tag>}
    </Group>
  );
}
