import { Button } from "@mantine/core";
import { IconMapQuestion } from "@tabler/icons-react";
import { Link } from "react-router";
import { Empty } from "../ui/Empty";

export function NotFound() {
  return (
    <Empty
      title="There is nothing for you at this address"
      icon={IconMapQuestion}
      action={
        <Button component={Link} to="/">
          Go to your work
        </Button>
      }
    >
      The page does not exist, or your role does not include it.
    </Empty>
  );
}
