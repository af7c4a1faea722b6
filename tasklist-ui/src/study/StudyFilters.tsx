import { api } from "../api/client";
import { ChoiceFilter } from "../ui/Filters";
import { useStudy } from "./useStudy";

export function ArmFilter() {
  const choices = Object.fromEntries(useStudy().arms.map((arm) => [arm, arm]));
  return <ChoiceFilter name="arm" label="Arm" any="All arms" width={130} choices={choices} />;
}

/** Offers the visits of the schedule in force. */
export function VisitFilter() {
  const visits = api.useQuery("get", "/api/studies/{studyId}/visit-choices", { params: { path: useStudy().path } });
  const choices = Object.fromEntries(visits.data?.map(({ event_code, name }) => [event_code, name]) ?? []);
  return <ChoiceFilter name="visit" label="Visit" any="All visits" choices={choices} />;
}
