import { http } from "../api/client";
import { useAction } from "../api/queries";

/** Loads the app afresh afterwards, which leaves nothing of the study in the page's memory. */
export function useSignOut(): () => void {
  const action = useAction(async () => {
    await http.POST("/api/sign-out");
    location.assign("/");
    return new Promise<never>(() => {});
  });
  return () => action.mutate();
}
