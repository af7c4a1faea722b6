import { Checkbox, SimpleGrid } from "@mantine/core";
import type { ReactNode } from "react";
import { api, type Schemas } from "../api/client";
import type { Permission } from "../study/useStudy";

export type PermissionInfo = Schemas["AccessRoleRoutesPermissionInfo"];

export function useRoleTable() {
  return api.useQuery("get", "/api/roles", {}, { staleTime: "static" });
}

export function labelOf({ phrase }: PermissionInfo): string {
  return phrase.charAt(0).toUpperCase() + phrase.slice(1);
}

/** The permissions in words. Viewing the study goes without saying, unless it is the only one. */
export function describe(permissions: Permission[], table: PermissionInfo[] = []): string {
  const phrases = table
    .filter(
      ({ permission }) => permissions.includes(permission) && (permission !== "view_study" || permissions.length === 1),
    )
    .map(({ phrase }) => phrase)
    .join(", ");
  return phrases.charAt(0).toUpperCase() + phrases.slice(1);
}

interface Props {
  offered: PermissionInfo[];
  value?: Permission[];
  onChange: (value: Permission[]) => void;
  error?: ReactNode;
}

/** Ticking a permission ticks those that it builds on, and clearing one clears those that build on it. */
export function PermissionChoice({ offered, value = [], onChange, error }: Props) {
  const chain = (permission: Permission): Permission[] => {
    const below = offered.find((info) => info.permission === permission)?.prerequisite;
    return below && below !== permission ? [permission, ...chain(below)] : [permission];
  };
  const change = (ticked: Permission[]) => {
    const cleared = value.filter((permission) => !ticked.includes(permission));
    const kept = ticked.filter((permission) => !chain(permission).some((needed) => cleared.includes(needed)));
    onChange([...new Set(kept.flatMap(chain))]);
  };
  return (
    <Checkbox.Group label="May" value={value} onChange={(ticked) => change(ticked as Permission[])} error={error}>
      <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="xs" verticalSpacing={8} my="xs">
        {offered.map((info) => (
          <Checkbox
            key={info.permission}
            value={info.permission}
            label={labelOf(info)}
            disabled={info.permission === "view_study"}
          />
        ))}
      </SimpleGrid>
    </Checkbox.Group>
  );
}
