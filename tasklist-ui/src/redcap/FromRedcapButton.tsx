import { Button } from "@mantine/core";
import { IconArrowsExchange } from "@tabler/icons-react";
import { Link } from "react-router";
import { useStudy } from "../study/useStudy";
import { useRedcapSites } from "./Reconcile";

/** Shown only where one of the person's sites is connected. */
export function FromRedcapButton() {
  const study = useStudy();
  return (
    Boolean(useRedcapSites().data?.length) && (
      <Button
        component={Link}
        to={study.url("participants/redcap")}
        variant="default"
        leftSection={<IconArrowsExchange size={16} aria-hidden />}
      >
        From REDCap
      </Button>
    )
  );
}
