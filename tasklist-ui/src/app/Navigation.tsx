import { Box, NavLink, Stack, Text } from "@mantine/core";
import {
  type Icon,
  IconFolders,
  IconHeartbeat,
  IconListSearch,
  IconLock,
  IconMail,
  IconUserShield,
} from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { NavLink as RouterLink, useMatch } from "react-router";
import { roleLabels } from "../access/roles";
import { useMe } from "../access/useMe";
import { useDemo } from "../demo/useDemo";
import { OpenAlerts } from "../security/Alerts";
import { useStudyQuery } from "../study/useStudy";
import { studyNavigation } from "./slots";

export function Navigation({ onNavigate }: { onNavigate: () => void }) {
  const me = useMe();
  const demo = useDemo();
  const inAddress = useMatch("/studies/:studyId/*")?.params.studyId;
  // The last study stays in the navigation while a page outside it is open.
  const [studyId, setStudyId] = useState(inAddress);
  if (inAddress && inAddress !== studyId) {
    setStudyId(inAddress);
  }
  const study = useStudyQuery(studyId).data;

  const link = (to: string, label: string, Picture: Icon, mark?: ReactNode) => (
    <NavLink
      key={to}
      component={RouterLink}
      to={to}
      end={to === "/studies"}
      label={label}
      leftSection={<Picture size={18} stroke={1.7} aria-hidden />}
      rightSection={mark}
      onClick={onNavigate}
    />
  );

  return (
    <Stack gap={0} h="100%" style={{ overflowY: "auto" }}>
      {study && (
        <Box mb="auto">
          <Box px="sm" pt={2} pb="xs">
            <Text fw={650} size="sm" lh={1.3}>
              {study.name}
            </Text>
            <Text size="xs" c="dimmed" mt={2}>
              {roleLabels(me, study.id).join(", ")}
            </Text>
          </Box>
          {studyNavigation.map(({ heading, pages }) => {
            const offered = pages.filter(({ needs }) => study.permissions.includes(needs));
            return (
              offered.length > 0 && (
                <Box key={heading ?? ""} role="group" aria-label={heading} mb={8}>
                  {heading && <div className="navigation-heading">{heading}</div>}
                  {offered.map(({ path, label, icon }) => link(`/studies/${study.id}/${path}`, label, icon))}
                </Box>
              )
            );
          })}
        </Box>
      )}
      {demo && link("/inbox", "Demo inbox", IconMail)}
      {link("/studies", "All studies", IconFolders)}
      {me.administrator && (
        <Box role="group" aria-label="Platform" mt={8}>
          <div className="navigation-heading">Platform</div>
          {link("/accounts", "Accounts", IconUserShield)}
          {link("/operations", "Operations", IconHeartbeat)}
          {link("/security", "Security", IconLock, <OpenAlerts />)}
          {link("/trail", "Platform trail", IconListSearch)}
        </Box>
      )}
    </Stack>
  );
}
