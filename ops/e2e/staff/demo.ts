import type { Page } from "@playwright/test";
import { expect } from "../harness";
import { Api, type Username } from "../harness/api";

interface Demo {
  id: string;
  sites: { id: string; code: string; name: string }[];
}

export async function demoStudy(api: Api): Promise<Demo> {
  const { items } = await api.get<{ items: { id: string; code: string }[] }>("/api/studies?size=500");
  return api.get(`/api/studies/${items.find(({ code }) => code === "DEMO")?.id}`);
}

/** Opens the demo study, and expects to land on the page with this title. */
export async function arrive(page: Page, username: Username, home: string): Promise<void> {
  const study = await demoStudy(await Api.signIn(page.request, username));
  await page.goto(`/studies/${study.id}`);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(home);
}
