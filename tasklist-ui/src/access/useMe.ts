import { useQuery } from "@tanstack/react-query";
import { createContext, use } from "react";
import { api, bodyOf, http, type Schemas } from "../api/client";
import { hasStatus } from "../api/problem";
import { ME, queryClient } from "../api/queries";

export type Me = Schemas["AccessAdmissionsMe"];

export const MeContext = createContext<Me | null>(null);

export function useMe(): Me {
  return use(MeContext) as Me;
}

/** Gives null when nobody is signed in. */
export function useMeQuery() {
  return useQuery({
    queryKey: ME,
    queryFn: () => bodyOf(http.GET("/api/me")).catch((error) => (hasStatus(error, 401) ? null : Promise.reject(error))),
  });
}

/** How people can sign in here. It is undefined until it has loaded. */
export function useSignInOptions() {
  return api.useQuery("get", "/api/sign-in/options").data;
}

/** Called before a sign-in, so that the next person at this browser is shown nothing that the last one loaded. */
export function forgetLastPerson(): void {
  queryClient.removeQueries({ predicate: (query) => query.queryKey[0] !== ME[0] });
}
