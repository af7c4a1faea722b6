import { Button, Group } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { http } from "../api/client";
import type { Session } from "../sessions/session";
import { ReasonDialog } from "../ui/ReasonDialog";

const RULINGS = {
  exclude: {
    label: "Exclude this session",
    done: "Session excluded",
    about: "Its data is kept, but its scores no longer count. The visit stays completed.",
  },
  choose: {
    label: "Count this session",
    done: "This session now counts",
    about: "Its scores become the visit's. A session that counted until now is kept as a duplicate.",
  },
};

/** Excludes a session that counts, or makes an excluded or duplicate one count. */
export function CountingButton({
  session: { id, counts, flags },
}: {
  session: Pick<Session, "id" | "counts" | "flags">;
}) {
  const [opened, { open, close }] = useDisclosure();
  if (!counts && !flags.includes("duplicate") && !flags.includes("excluded")) {
    return null;
  }
  const ruling = counts ? "exclude" : "choose";
  const { label, done, about } = RULINGS[ruling];
  return (
    <Group>
      <Button variant="default" onClick={open}>
        {label}
      </Button>
      {opened && (
        <ReasonDialog
          title={label}
          description={about}
          submitLabel={label}
          submit={(body) => http.POST(`/api/sessions/{id}/${ruling}`, { params: { path: { id } }, body }).then(close)}
          done={done}
          onClose={close}
        />
      )}
    </Group>
  );
}
