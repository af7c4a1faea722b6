import { Button, Menu, TextInput } from "@mantine/core";
import { IconBookmark } from "@tabler/icons-react";
import { useState } from "react";
import { api, http } from "../api/client";
import { useAction } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { FormDialog } from "../ui/FormDialog";
import { queryString, type Search } from "./search";

export function SavedSearches({ search }: { search: Search }) {
  const { path } = useStudy();
  const [naming, setNaming] = useState(false);
  const saved = api.useQuery("get", "/api/studies/{studyId}/saved-searches", { params: { path } }).data ?? [];
  const remove = useAction(
    (id: string) => http.DELETE("/api/studies/{studyId}/saved-searches/{id}", { params: { path: { ...path, id } } }),
    { done: "Search removed" },
  );
  const present = queryString(search.filter);
  const open = saved.find((one) => one.search === present);
  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button variant="default" leftSection={<IconBookmark size={16} aria-hidden />}>
            Saved searches
          </Button>
        </Menu.Target>
        <Menu.Dropdown mah={400} style={{ overflowY: "auto" }}>
          {saved.map((one) => (
            <Menu.Item key={one.id} fw={one === open ? 650 : undefined} onClick={() => search.open(one.search)}>
              {one.name}
            </Menu.Item>
          ))}
          {saved.length > 0 && <Menu.Divider />}
          {open ? (
            <Menu.Item onClick={() => remove.mutate(open.id)}>Remove “{open.name}”</Menu.Item>
          ) : (
            <Menu.Item disabled={!present} onClick={() => setNaming(true)}>
              Save this search
            </Menu.Item>
          )}
        </Menu.Dropdown>
      </Menu>
      {naming && (
        <FormDialog
          title="Save this search"
          description="Only you see it. To share a search, send this page's address."
          initial={{ name: "" }}
          submitLabel="Save"
          done="Search saved"
          submit={({ name }) =>
            http.POST("/api/studies/{studyId}/saved-searches", { params: { path }, body: { name, search: present } })
          }
          onClose={() => setNaming(false)}
        >
          {(form) => <TextInput label="Name" required data-autofocus maxLength={80} {...form.getInputProps("name")} />}
        </FormDialog>
      )}
    </>
  );
}
