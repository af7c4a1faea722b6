import { Button } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { http } from "../api/client";
import { useAction } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { ReasonDialog } from "../ui/ReasonDialog";

/** Opens an amendment, or closes the one that is open. Only those who may amend the whole study see it. */
export function AmendmentButton({ isOpen }: { isOpen: boolean }) {
  const { path, can } = useStudy();
  const [asking, { open, close }] = useDisclosure();
  const closing = useAction(() => http.POST("/api/studies/{studyId}/close-amendment", { params: { path } }), {
    done: "Amendment closed",
  });
  if (!can("amend", null)) {
    return null;
  }
  return (
    <>
      <Button variant="default" loading={closing.isPending} onClick={isOpen ? () => closing.mutate() : open}>
        {isOpen ? "Close the amendment" : "Open an amendment"}
      </Button>
      {asking && (
        <ReasonDialog
          title="Open an amendment?"
          description="Designers can publish until you close it. The audit trail gives this reason for all that they publish."
          submitLabel="Open amendment"
          done="Amendment opened"
          submit={(body) => http.POST("/api/studies/{studyId}/open-amendment", { params: { path }, body })}
          onClose={close}
        />
      )}
    </>
  );
}
