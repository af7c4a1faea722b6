import { api, bodyOf, http } from "../api/client";
import { ReleaseTable } from "../drafts/ReleaseTable";
import { useStudy } from "../study/useStudy";
import { Download } from "../ui/Download";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { Rules } from "./Rules";
import { Trial } from "./Trial";

/** A version's rules, a form to try them on made-up values, and the decision's other versions. */
export function PublishedDecision({ id, onShow }: { id: string; onShow: (id: string) => void }) {
  const study = useStudy();
  const params = { path: { ...study.path, id } };
  const query = api.useQuery("get", "/api/studies/{studyId}/decisions/{id}", { params });
  return (
    <Loaded query={query}>
      {({ decision, number, reads }) => (
        <>
          <Section title={decision.name} description={`Version no. ${number}`}>
            <Trial
              decision={decision}
              reads={reads}
              evaluate={(body) => bodyOf(http.POST("/api/studies/{studyId}/decisions/{id}/evaluate", { params, body }))}
            >
              {(matched) => <Rules decision={decision} matched={matched} />}
            </Trial>
          </Section>
          <Section title={`Versions of ${decision.name}`}>
            <ReleaseTable
              label="Decision versions"
              kind="decision"
              code={decision.id}
              onShow={(release) => onShow(release.id)}
              actions={(release) => (
                <Download href={`/api/studies/${study.id}/decisions/${release.id}/file`}>File</Download>
              )}
            />
          </Section>
        </>
      )}
    </Loaded>
  );
}
