import type { ReactNode } from "react";
import type { Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { CountLink } from "../ui/CountLink";

export type Overview = Schemas["PortalOverview"];
export type Figure = Schemas["PortalFigure"];
type Rows = Pick<Figure, "list" | "filter">;

const PAGES: Record<Figure["list"], string> = {
  participants: "participants",
  windows: "windows",
  sessions: "sessions",
  deliveries: "integrations/log",
};

/** The address of the rows behind a figure. Pages take the API's filters, but say `site` for `site_id`. */
export function useRowsUrl(): (rows: Rows) => string {
  const study = useStudy();
  return ({ list, filter: { site_id, ...rest } }) => {
    const query = new URLSearchParams({ ...rest, ...(site_id && { site: site_id }) }).toString();
    return study.url(PAGES[list]) + (query && `?${query}`);
  };
}

export function FigureLink({ figure, ...words }: { figure: Figure; label: string; children?: ReactNode }) {
  return <CountLink value={figure.count} to={useRowsUrl()(figure)} {...words} />;
}
