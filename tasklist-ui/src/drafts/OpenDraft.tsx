import { Button, Card } from "@mantine/core";
import { type ComponentType, Suspense, useEffect, useState, useSyncExternalStore } from "react";
import { Link } from "react-router";
import { readAgain } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { Empty } from "../ui/Empty";
import { Loading } from "../ui/Loaded";
import { ProblemAlert } from "../ui/ProblemAlert";
import { type DesignKind, DraftSession, type DraftState } from "./DraftSession";
import { type DesignPath, storeOf, TABS } from "./drafts";

export interface Draft extends DraftState {
  path: DesignPath;
  session: DraftSession;
}

interface Props {
  kind: DesignKind;
  code: string;
  Editor: ComponentType<{ draft: Draft }>;
}

/** Drafts with changes that the server does not have. They outlive their editor, and a lapsed sign-in. */
const unsaved = new Map<string, DraftSession>();

addEventListener("beforeunload", (event) => unsaved.size > 0 && event.preventDefault());

async function open(path: DesignPath): Promise<DraftSession | null> {
  const key = JSON.stringify(path);
  const waiting = unsaved.get(key);
  if (waiting) return waiting;
  const store = storeOf(path);
  const stored = await store.read();
  if (!stored) return null;
  const session = new DraftSession(store, stored);
  session.subscribe(() => (session.state.status === "saved" ? unsaved.delete(key) : unsaved.set(key, session)));
  return session;
}

/** Loads a draft once. It is not a query, since reading it again would pull it from under the designer's hands. */
export function OpenDraft({ kind, code, Editor }: Props) {
  const study = useStudy();
  const [session, setSession] = useState<DraftSession | null>();
  const [error, setError] = useState<unknown>();
  useEffect(() => {
    let wanted = true;
    open({ studyId: study.id, kind, code }).then((found) => wanted && setSession(found), setError);
    return () => {
      wanted = false;
    };
  }, [study.id, kind, code]);

  if (session) return <Editing session={session} path={{ ...study.path, kind, code }} Editor={Editor} />;
  if (session === undefined) return error ? <ProblemAlert error={error} /> : <Loading />;
  const back = (
    <Button component={Link} to={study.url(`design/${TABS[kind]}`)}>
      Back to the design
    </Button>
  );
  return (
    <Card>
      <Empty title="There is no such draft" action={back}>
        It has been published or discarded.
      </Empty>
    </Card>
  );
}

function Editing({ session, path, Editor }: Pick<Draft, "session" | "path"> & Pick<Props, "Editor">) {
  const state = useSyncExternalStore(session.subscribe, () => session.state);
  useEffect(
    () => () => {
      if (session.state.status !== "saved") void session.saveQuietly().then(readAgain);
    },
    [session],
  );
  return (
    <Suspense fallback={<Loading />}>
      <Editor key={state.edition} draft={{ ...state, session, path }} />
    </Suspense>
  );
}
