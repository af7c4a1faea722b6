import { Tabs } from "@mantine/core";
import { type ReactNode, Suspense } from "react";
import { useNavigate, useParams } from "react-router";
import { Loading } from "./Loaded";

interface Props {
  /** The address that each tab's path is added to. The route must end in `:tab?`. */
  base: string;
  tabs: { path: string; label: string; content: ReactNode }[];
}

export function RouteTabs({ base, tabs }: Props) {
  const { tab } = useParams();
  const navigate = useNavigate();
  const current = tabs.find(({ path }) => path === tab) ?? tabs[0];
  return (
    <Tabs value={current?.path} onChange={(path) => navigate(`${base}/${path}`)}>
      <Tabs.List mb="lg">
        {tabs.map(({ path, label }) => (
          <Tabs.Tab
            key={path}
            value={path}
            fw={500}
            px={tabs.length > 8 ? { base: 7, lg: "sm" } : undefined}
            fz={tabs.length > 8 ? { base: 13, lg: "sm" } : undefined}
          >
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {tabs.map(({ path, content }) => (
        <Tabs.Panel key={path} value={path}>
          {path === current?.path && <Suspense fallback={<Loading />}>{content}</Suspense>}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
