import { Button, Menu } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { Link } from "react-router";
import { useStudy } from "../study/useStudy";
import { exportUrl, type Kind, type Query } from "./exports";

/** Exports what a list shows. `filter` is the list's own query, without its page and order. */
export function ExportMenu({ kinds, filter }: { kinds: Kind[]; filter: Query }) {
  const study = useStudy();
  const narrowed = Object.values(filter).some((value) => value !== undefined && value !== null && value !== "");
  return (
    study.can("export") && (
      <Menu position="bottom-end">
        <Menu.Target>
          <Button variant="default" leftSection={<IconDownload size={16} aria-hidden />}>
            Export CSV
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>{narrowed ? "What matches the filters" : "Everything"}</Menu.Label>
          {kinds.map((kind) => (
            <Menu.Item key={kind.label} component="a" href={exportUrl(study.id, kind, filter)} download>
              {kind.label}
            </Menu.Item>
          ))}
          <Menu.Divider />
          <Menu.Item component={Link} to={study.url("exports")}>
            Codebooks and other formats
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
    )
  );
}
