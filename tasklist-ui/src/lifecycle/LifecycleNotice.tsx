import { Alert, Group } from "@mantine/core";
import { IconInfoCircle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useMatch } from "react-router";
import { useStudy } from "../study/useStudy";
import { AmendmentButton } from "./AmendmentButton";
import { STATUSES, useLifecycle } from "./lifecycle";

/** Above a study's pages: says what its status rules out, before anyone runs into it. */
export function LifecycleNotice() {
  const { status, live, can } = useStudy();
  const page = useMatch("/studies/:studyId/:page/*")?.params.page;
  const notice = (
    <Notice color={status === "paused" ? "yellow" : "gray"}>
      This study is {status === "draft" ? "a draft" : status}. {STATUSES[status].meaning}
    </Notice>
  );
  if (status === "draft") {
    return page === "participants" && notice;
  }
  return (
    <>
      {status !== "active" && notice}
      {live && page === "design" && can("design") && <AmendmentNotice />}
    </>
  );
}

function AmendmentNotice() {
  const { can } = useStudy();
  const { data } = useLifecycle();
  if (!data) {
    return null;
  }
  const open = data.open_amendment;
  return (
    <Notice color="gray" action={<AmendmentButton isOpen={open != null} />}>
      {open
        ? `Amendment ${open.number} is open: ${open.reason}`
        : `This study is live. You can prepare changes, but publishing them needs an amendment${
            can("amend", null) ? "." : ", which a study administrator opens."
          }`}
    </Notice>
  );
}

function Notice({ color, action, children }: { color: string; action?: ReactNode; children: ReactNode }) {
  return (
    <Alert role="note" color={color} mb="lg" py="xs" bd={`1px solid ${color}.4`}>
      <Group gap="sm">
        <IconInfoCircle size={20} aria-hidden />
        <div style={{ flex: "1 1 14rem" }}>{children}</div>
        {action}
      </Group>
    </Alert>
  );
}
