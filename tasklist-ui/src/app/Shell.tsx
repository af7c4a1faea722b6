import { Anchor, AppShell, Box, Burger, Group } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { useEffect } from "react";
import { Link, Outlet, useLocation } from "react-router";
import { AccountMenu } from "../access/AccountMenu";
import { DemoClock } from "../demo/DemoClock";
import { CrashGuard } from "./CrashGuard";
import { Logo } from "./Logo";
import { Navigation } from "./Navigation";

export function Shell() {
  const [opened, { toggle, close }] = useDisclosure();
  const { pathname } = useLocation();
  const page = pathname.split("/").slice(0, 4).join("/");
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new address is the reason to scroll.
  useEffect(() => void scrollTo(0, 0), [pathname]);
  return (
    <AppShell header={{ height: 60 }} navbar={{ width: 224, breakpoint: "md", collapsed: { mobile: !opened } }}>
      <AppShell.Header>
        <a className="skip-link" href="#content">
          Skip to content
        </a>
        <Group h="100%" px="md" justify="space-between" wrap="nowrap">
          <Group wrap="nowrap">
            <Burger opened={opened} onClick={toggle} hiddenFrom="md" size="sm" aria-label="Navigation" />
            <Anchor component={Link} to="/" underline="never">
              <Logo />
            </Anchor>
          </Group>
          <Group wrap="nowrap">
            <DemoClock />
            <AccountMenu />
          </Group>
        </Group>
      </AppShell.Header>
      <AppShell.Navbar p="sm" aria-label="Main" data-closed={!opened}>
        <Navigation onNavigate={close} />
      </AppShell.Navbar>
      <AppShell.Main id="content">
        <Box maw={1280} mx="auto" p={{ base: "md", md: "xl" }}>
          <CrashGuard key={page} address={pathname}>
            <Outlet />
          </CrashGuard>
        </Box>
      </AppShell.Main>
    </AppShell>
  );
}
