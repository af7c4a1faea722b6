import { Button, Card, Group, Text } from "@mantine/core";
import { keepPreviousData } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api, bodyOf, http } from "../api/client";
import { useAction } from "../api/queries";
import { Confirm } from "../ui/Confirm";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { RowMenu } from "../ui/RowMenu";
import { SearchInput } from "../ui/SearchInput";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { type Account, ConfirmHolder, EditAccount, type Issued, IssuedAccount, NewAccount } from "./AccountDialogs";
import { useMe } from "./useMe";

export function People() {
  const filters = useFilters();
  const query = { q: filters.get("q"), page: filters.page };
  const accounts = api.useQuery("get", "/api/accounts", { params: { query } }, { placeholderData: keepPreviousData });
  const [dialog, setDialog] = useState<ReactNode>();
  const onClose = () => setDialog(null);
  const onIssued = (issued: Issued) => setDialog(<IssuedAccount issued={issued} onClose={onClose} />);

  return (
    <>
      <Group justify="space-between" align="flex-end" mb="md">
        <SearchInput label="Search accounts" value={query.q} onSearch={(text) => filters.set("q", text)} />
        <Button onClick={() => setDialog(<NewAccount {...{ onClose, onIssued }} />)}>New account</Button>
      </Group>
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
                    { title: "Signs in with", cell: methodOf },
                    {
                      title: "Last sign-in",
                      cell: ({ last_sign_in_at: at }) =>
                        at ? (
                          <Timestamp at={at} />
                        ) : (
                          <Text c="dimmed" inherit>
                            Never
                          </Text>
                        ),
                    },
                    { title: "Status", cell: (account) => <Status account={account} /> },
                    { title: "", align: "right", cell: (account) => <Actions {...{ account, setDialog, onIssued }} /> },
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

function methodOf(account: Account): string {
  if (account.single_sign_on) {
    return "Single sign-on";
  }
  return account.second_factor ? "Password and app" : "Password";
}

function Status({ account }: { account: Account }) {
  const standing = account.invited ? <Tag tone="info">Invited</Tag> : <Tag tone="good">Active</Tag>;
  return (
    <Group gap={6}>
      {account.active ? standing : <Tag>Deactivated</Tag>}
      {account.administrator && <Tag tone="info">Administrator</Tag>}
      {account.must_change_password && <Tag tone="warning">Temporary password</Tag>}
      {account.locked && <Tag tone="bad">Locked</Tag>}
      {account.holder_unconfirmed && <Tag tone="warning">Identity unconfirmed</Tag>}
    </Group>
  );
}

interface ActionsProps {
  account: Account;
  setDialog: (dialog: ReactNode) => void;
  onIssued: (issued: Issued) => void;
}

function Actions({ account, setDialog, onIssued }: ActionsProps) {
  const another = account.id !== useMe().id;
  const onClose = () => setDialog(null);
  const request = { params: { path: { id: account.id } } };
  const email = useAction(() => http.POST("/api/accounts/{id}/link", request), {
    done: `Email sent to ${account.email}`,
  });
  const unlock = useAction(() => http.POST("/api/accounts/{id}/unlock", request), { done: "Account unlocked" });

  const temporaryPassword = (
    <Confirm
      title={`Give ${account.name} a temporary password?`}
      submitLabel="Reset password"
      submit={() => bodyOf(http.POST("/api/accounts/{id}/password-reset", request))}
      onDone={onIssued}
      onClose={onClose}
    >
      They are signed out and their API keys are revoked. Because you will see the password, they cannot sign records
      until another administrator confirms who they are. A reset link by email avoids all that.
    </Confirm>
  );
  const lostApp = (
    <Confirm
      title={`Remove the authenticator app of ${account.name}?`}
      submitLabel="Remove app"
      danger
      submit={() => http.DELETE("/api/accounts/{id}/second-factor", request)}
      done="Authenticator app removed"
      onClose={onClose}
    >
      Do this only once you are sure who is asking. They are signed out, and cannot sign records until another
      administrator confirms who they are.
    </Confirm>
  );
  const holder = (
    <ConfirmHolder
      name={account.name}
      submit={(body) => http.POST("/api/accounts/{id}/holder-check", { ...request, body })}
      onClose={onClose}
    />
  );
  const inviting = account.invited || account.single_sign_on;
  return (
    <RowMenu
      name={account.name}
      items={[
        ["Edit", () => setDialog(<EditAccount {...{ account, onClose }} />)],
        account.locked && ["Unlock", () => unlock.mutate()],
        account.active &&
          Boolean(account.email) && [
            inviting ? "Email the invitation again" : "Email a reset link",
            () => email.mutate(),
          ],
        another && !account.single_sign_on && ["Give a temporary password", () => setDialog(temporaryPassword)],
        another && account.second_factor && ["Remove authenticator app", () => setDialog(lostApp)],
        another && account.holder_unconfirmed && ["Confirm identity", () => setDialog(holder)],
      ]}
    />
  );
}
